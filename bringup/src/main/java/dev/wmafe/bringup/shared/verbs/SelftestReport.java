package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.shared.selftest.Fault;
import dev.wmafe.imaging.shared.selftest.Figure;
import dev.wmafe.imaging.shared.selftest.SelftestResult;
import dev.wmafe.imaging.shared.selftest.Sweep;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** A self-test's result, as text and as JSON. */
final class SelftestReport {
  private SelftestReport() {}

  static Report of(SelftestResult result) {
    return Report.of(lines(result), () -> json(result)).passedIf(result.passed());
  }

  private static List<String> lines(SelftestResult result) {
    List<String> lines = new ArrayList<>(tables(result));
    lines.addAll(result.shown());
    lines.add("Not checked:");
    result.notChecked().forEach(gap -> lines.add("  " + Wording.forCommands(gap.message())));
    result.faults().forEach(fault -> lines.add("FAULT: " + Wording.forCommands(fault.message())));
    String captures = Numbers.count(result.captures(), "capture");
    lines.add(
        result.passed()
            ? "The " + result.chip() + " passed what could be checked, in " + captures + "."
            : "The "
                + result.chip()
                + " failed: "
                + Numbers.count(result.faults().size(), "fault")
                + " in "
                + captures
                + ".");
    return lines;
  }

  private static List<String> tables(SelftestResult result) {
    Columns table = new Columns();
    boolean ours = false;
    for (SelftestResult.OfColour colour : result.colours()) {
      if (colour.figures().isEmpty()) {
        continue;
      }
      table.add(Names.of(colour.colour()), "Measured", "Allowed", "");
      for (Figure figure : worthShowing(colour.figures())) {
        ours |= figure.allowed().ours();
        table.add(
            "  " + label(figure),
            figure.valueText(),
            figure.allowedText() + (figure.allowed().ours() ? " *" : ""),
            switch (figure.verdict()) {
              case OK -> "ok";
              case FAULT -> "FAULT";
              case UNDECIDED -> "undecided";
            });
      }
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (ours) {
      lines.add("* In part our own limit, where the datasheet gives a typical figure or none.");
    }
    return lines;
  }

  /** Of the many gains, the highest and any that failed. */
  private static List<Figure> worthShowing(List<Figure> figures) {
    double highest =
        figures.stream()
            .filter(figure -> figure.kind() == Figure.Kind.RELATIVE_GAIN)
            .mapToDouble(Figure::gain)
            .max()
            .orElse(0);
    return figures.stream()
        .filter(
            figure ->
                figure.kind() != Figure.Kind.RELATIVE_GAIN
                    || figure.gain() == highest
                    || figure.verdict() != Figure.Verdict.OK)
        .toList();
  }

  private static String label(Figure figure) {
    return switch (figure.kind()) {
      case OFFSET_STEP -> "Offset step at " + figure.gainText();
      case NONLINEARITY -> "Offset off its line at " + figure.gainText();
      case ZERO -> "Zero error";
      case GAIN -> "Gain at " + figure.gainText();
      case RELATIVE_GAIN -> "Relative gain at " + figure.gainText();
      case MATCHING -> "Gain over the middle colour's";
      case CLAMP_STEP -> "Clamp step";
      case NOISE -> "Noise at " + figure.gainText();
    };
  }

  private static Json json(SelftestResult result) {
    Json colours = new Json();
    for (SelftestResult.OfColour colour : result.colours()) {
      colours.put(
          Names.of(colour.colour()),
          new Json()
              .put("figures", Json.each(colour.figures(), SelftestReport::figure))
              .put("sweeps", Json.each(colour.sweeps(), SelftestReport::sweep)));
    }
    return Json.about(result.chip())
        .put("passed", result.passed())
        .put("captures", result.captures())
        .put("faults", Json.each(result.faults(), SelftestReport::fault))
        .put("colours", colours)
        .put("shown", result.shown())
        .put(
            "not_checked",
            Json.each(
                result.notChecked(),
                gap ->
                    new Json()
                        .put("what", gap.what())
                        .put("colours", Json.each(gap.colours(), Names::of))
                        .put("message", Wording.forCommands(gap.message()))));
  }

  private static Json fault(Fault fault) {
    return new Json()
        .put("kind", Names.of(fault.kind()))
        .put("colour", fault.colour().map(Names::of).orElse(null))
        .put("lines", fault.lines())
        .put("message", Wording.forCommands(fault.message()));
  }

  private static Json figure(Figure figure) {
    return new Json()
        .put("kind", Names.of(figure.kind()))
        .put("gain", figure.gain())
        .put("value", figure.value())
        .put("unit", figure.kind().unit())
        .put("lowest", figure.allowed().lowest())
        .put("highest", figure.allowed().highest())
        .put("our_limit", figure.allowed().ours())
        .put("verdict", Names.of(figure.verdict()));
  }

  private static Json sweep(Sweep sweep) {
    return new Json()
        .put("kind", Names.of(sweep.kind()))
        .put(
            "points",
            Json.each(
                sweep.points(),
                point ->
                    new Json()
                        .put("gain", point.gain())
                        .put("offset", point.offsetVolts())
                        .put("clamp", point.clampVolts())
                        .put("level", point.level())
                        .put("noise", point.noise())
                        .put("clipped", point.clipped())));
  }
}
