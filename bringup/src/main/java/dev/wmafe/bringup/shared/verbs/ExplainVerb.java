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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
            "Without --chip it ranks the chips that the list fits, and explains it for the best.",
            "With --chip generic it shows the frames by address, and judges no write.",
            "A capture's serial timing is checked too. For an exit status, use lint.")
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
    if (arguments.genericChip().isPresent()) {
      return GenericSteps.explain(arguments.genericChip().get(), arguments);
    }
    Writes list = Writes.read(arguments);
    Clocks clocks = ClockOptions.of(arguments);
    return context -> {
      List<Fit<?>> ranking =
          arguments.namedChip().isPresent()
              ? List.of()
              : Fit.rank(list.writes(), clocks).stream().sorted(bestFirst(list)).toList();
      Fit<?> fit =
          ranking.isEmpty() ? Fit.of(arguments.chip(), list.writes(), clocks) : ranking.get(0);
      return list.withExtract(
          new Report(
              out -> print(list, fit, ranking, out), () -> json(list, fit, ranking), Report.DONE));
    };
  }

  /** Chips with one register map can differ in speed, so a capture's timing settles a tie. */
  private static Comparator<Fit<?>> bestFirst(Writes list) {
    return Fit.BEST_FIRST.thenComparingInt(fit -> serialErrors(list, fit));
  }

  private static int serialErrors(Writes list, Fit<?> fit) {
    return list.serial(fit.chip()).map(SerialReport::errors).orElse(0);
  }

  private static List<Finding> findings(Writes list, Fit<?> fit) {
    List<Finding> findings = new ArrayList<>(fit.findings());
    findings.addAll(list.wireFindings(fit.chip()));
    return findings;
  }

  private static boolean isInDoubt(Writes list, Meaning meaning) {
    return list.trace().filter(trace -> trace.isInDoubt(meaning.line)).isPresent();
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

  private static void printRanking(Writes list, List<Fit<?>> ranking, Consumer<String> out) {
    boolean captured = list.trace().isPresent();
    Columns columns =
        new Columns()
            .add(
                "Chip",
                "Writes off the map",
                "To unknown addresses",
                "Errors",
                "Warnings",
                captured ? "Serial errors" : "");
    ranking.forEach(
        each ->
            columns.add(
                each.chip().name(),
                each.breaches() + " of " + list.writes().size(),
                Integer.toString(each.undocumented()),
                Integer.toString(each.errors()),
                Integer.toString(each.warnings()),
                captured ? Integer.toString(serialErrors(list, each)) : ""));
    columns.lines().forEach(out);
    Fit<?> best = ranking.get(0);
    long tied = ranking.stream().filter(each -> bestFirst(list).compare(each, best) == 0).count();
    out.accept(
        (tied > 1
                ? "The first " + tied + " fit equally well."
                : "The " + best.chip() + " fits best.")
            + " Give --chip to read the list for another.");
    out.accept("");
  }

  private static void print(Writes list, Fit<?> fit, List<Fit<?>> ranking, Consumer<String> out) {
    if (!ranking.isEmpty()) {
      printRanking(list, ranking, out);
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
                      + meaning.text
                      + (isInDoubt(list, meaning) ? "  (bits in doubt)" : ""));
              meaning.breaches.forEach(breach -> out.accept("           " + breach));
            });
    out.accept("");
    out.accept("Final state (* is not the default):");
    Reports.state(fit.end()).forEach(out);
    out.accept("");
    Optional<SerialReport> serial = list.serial(fit.chip());
    List<String> table = serial.map(SerialReport::table).orElse(List.of());
    if (!table.isEmpty()) {
      table.forEach(out);
      out.accept("");
    }
    serial.flatMap(SerialReport::padding).ifPresent(out);
    findings(list, fit).forEach(finding -> out.accept(finding.toString()));
    serial.flatMap(SerialReport::unchecked).ifPresent(out);
    out.accept(conclusion(list, fit));
  }

  private static String conclusion(Writes list, Fit<?> fit) {
    int serialErrors = serialErrors(list, fit);
    String serial =
        serialErrors == 0
            ? ""
            : " The capture breaks " + Numbers.count(serialErrors, "rule") + " of the serial port.";
    if (fit.breaches() + fit.errors() > 0) {
      return Numbers.count(fit.breaches(), "write")
          + " off the map and "
          + Numbers.count(fit.errors(), "error")
          + " in the final state: replaying it needs --force."
          + serial;
    }
    boolean clean =
        list.wireFindings(fit.chip()).isEmpty()
            && list.serial(fit.chip()).map(SerialReport::isClean).orElse(true);
    if (clean) {
      return "No rule is broken.";
    }
    return "The writes, as decoded, keep the rules of the registers."
        + (serialErrors > 0 ? serial : " Whether they were sent correctly is not certain.");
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
                            .put("in_doubt", isInDoubt(list, meaning))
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
                            .put("warnings", each.warnings())
                            .put("serial_errors", serialErrors(list, each))))
            .put("writes", writes);
    return Reports.putState(json, fit.end())
        .put("findings", Json.each(findings(list, fit), Reports::findingJson))
        .put("serial", list.serial(fit.chip()).map(SerialReport::json).orElse(null));
  }
}
