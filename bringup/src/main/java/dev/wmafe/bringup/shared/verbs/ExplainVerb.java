package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Fit;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code afe explain}. */
final class ExplainVerb implements Verb {
  @Override
  public String name() {
    return "explain";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show what a list of writes means and which rules it breaks. Needs no port.",
            "Without --chip it ranks the chips that the list fits, and explains it for the best.")
        .operands(
            "FILE", 1, 1, ReplayVerb.FORMS + " Or a .vcd, .sr or .csv capture of SCK, SDI and SEN.")
        .with(
            ReplayVerb.RADIX,
            ReplayVerb.FUNCTION,
            ImagingOptions.CHANNELS,
            ClockOptions.MCLK,
            ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    Writes list = Writes.read(arguments);
    Clocks clocks = ClockOptions.of(arguments);
    return context -> {
      List<Fit<?>> ranking =
          arguments.namedChip().isPresent() ? List.of() : Fit.rank(list.writes(), clocks);
      Fit<?> fit =
          ranking.isEmpty() ? Fit.of(arguments.chip(), list.writes(), clocks) : ranking.get(0);
      return list.withExtract(
          new Report(
              out -> print(list, fit, ranking, out), () -> json(list, fit, ranking), Report.DONE));
    };
  }

  private record Meaning(int line, Frame.Write write, String text, List<Finding> breaches) {}

  /** One at a time, because a list can have millions. */
  private static Stream<Meaning> meanings(Writes list, Chip<?> chip) {
    Snapshot<?>[] state = {chip.defaults()};
    return IntStream.range(0, list.writes().size())
        .mapToObj(
            index -> {
              Frame.Write write = list.writes().get(index);
              Meaning meaning =
                  new Meaning(
                      list.number().applyAsInt(index),
                      write,
                      state[0].describe(write),
                      chip.check(write));
              state[0] = state[0].after(write);
              return meaning;
            });
  }

  private static void print(Writes list, Fit<?> fit, List<Fit<?>> ranking, Consumer<String> out) {
    if (!ranking.isEmpty()) {
      Columns columns =
          new Columns()
              .add("Chip", "Writes off the map", "To unknown addresses", "Errors", "Warnings");
      ranking.forEach(
          each ->
              columns.add(
                  each.chip().name(),
                  each.breaches() + " of " + list.writes().size(),
                  Integer.toString(each.undocumented()),
                  Integer.toString(each.errors()),
                  Integer.toString(each.warnings())));
      columns.lines().forEach(out);
      long tied = ranking.stream().filter(each -> Fit.BEST_FIRST.compare(each, fit) == 0).count();
      out.accept(
          (tied > 1
                  ? "The first " + tied + " fit equally well."
                  : "The " + fit.chip() + " fits best.")
              + " Give --chip to read the list for another.");
      out.accept("");
    }
    out.accept("As a " + fit.chip() + ", starting from its defaults:");
    meanings(list, fit.chip())
        .forEach(
            meaning -> {
              out.accept(
                  list.unit()
                      + " "
                      + meaning.line
                      + (meaning.line < 10 ? "   " : "  ")
                      + meaning.write
                      + "  "
                      + meaning.text);
              meaning.breaches.forEach(breach -> out.accept("           " + breach));
            });
    out.accept("");
    out.accept("Final state (* is not the default):");
    Reports.state(fit.end()).forEach(out);
    out.accept("");
    fit.findings().forEach(finding -> out.accept(finding.toString()));
    out.accept(
        fit.breaches() + fit.errors() == 0
            ? "No rule is broken."
            : Numbers.count(fit.breaches(), "write")
                + " off the map and "
                + Numbers.count(fit.errors(), "error")
                + " in the final state: replaying it needs --force.");
  }

  private static Json json(Writes list, Fit<?> fit, List<Fit<?>> ranking) {
    Iterable<Json> writes =
        () ->
            meanings(list, fit.chip())
                .map(
                    meaning ->
                        Reports.writeJson(meaning.write)
                            .put(list.unit(), meaning.line)
                            .put("meaning", meaning.text)
                            .put("findings", Json.each(meaning.breaches, Reports::findingJson)))
                .iterator();
    Json json =
        Json.about(fit.chip())
            .put(
                "ranking",
                Json.each(
                    ranking,
                    each ->
                        Json.about(each.chip())
                            .put("breaches", each.breaches())
                            .put("undocumented", each.undocumented())
                            .put("errors", each.errors())
                            .put("warnings", each.warnings())))
            .put("writes", writes);
    return Reports.putState(json, fit.end())
        .put("findings", Json.each(fit.findings(), Reports::findingJson));
  }
}
