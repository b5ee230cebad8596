package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Colour;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.bringup.shared.measuring.ReportPage;
import dev.wmafe.imaging.shared.Chart;
import dev.wmafe.imaging.shared.selftest.Fault;
import dev.wmafe.imaging.shared.selftest.Figure;
import dev.wmafe.imaging.shared.selftest.SelftestResult;
import dev.wmafe.imaging.shared.selftest.Sweep;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A self-test's result, as text, as JSON and as a page. */
public final class SelftestReport {
  private SelftestReport() {}

  public static Report of(SelftestResult result) {
    return Report.of(lines(result), () -> json(result)).passedIf(result.passed());
  }

  private static List<String> lines(SelftestResult result) {
    List<String> lines = new ArrayList<>(tables(result));
    lines.addAll(result.shown());
    lines.add("Not checked:");
    result.notChecked().forEach(gap -> lines.add("  " + Wording.forCommands(gap.message())));
    result.faults().forEach(fault -> lines.add("FAULT: " + Wording.forCommands(fault.message())));
    lines.add(verdict(result));
    return lines;
  }

  public static String verdict(SelftestResult result) {
    String captures = Numbers.count(result.captures(), "capture");
    return result.passed()
        ? "The " + result.chip() + " passed what could be checked, in " + captures + "."
        : "The "
            + result.chip()
            + " failed: "
            + Numbers.count(result.faults().size(), "fault")
            + " in "
            + captures
            + ".";
  }

  static ReportPage fill(ReportPage page, SelftestResult result, String origin) {
    page.title("Self-test of a " + result.chip())
        .text("Pixels from " + origin + ".")
        .verdict(result.passed(), verdict(result));
    result.faults().forEach(fault -> page.verdict(false, Wording.forCommands(fault.message())));
    result.shown().forEach(page::text);
    page.heading("Not checked");
    result.notChecked().forEach(gap -> page.text(Wording.forCommands(gap.message())));
    List<SelftestResult.OfColour> measured =
        result.colours().stream().filter(colour -> !colour.figures().isEmpty()).toList();
    if (measured.isEmpty()) {
      return page;
    }
    page.heading("Figures");
    measured.forEach(colour -> page.table(addRows(new Columns(), colour)));
    ourLimits(result).ifPresent(page::text);
    Chart offset = new Chart("Level against offset", "Offset (mV)", "Level (codes)");
    Chart noise = new Chart("Noise against gain", "Gain", "Noise (codes rms)");
    Chart clamp = new Chart("Level against clamp", "Clamp (V)", "Level (codes)");
    for (SelftestResult.OfColour colour : measured) {
      String name = Names.of(colour.colour());
      Optional<Colour> ink = Optional.of(colour.colour());
      offset.add(
          name,
          ink,
          points(colour, Sweep.Kind.OFFSET, Sweep.Point::offsetVolts),
          point -> 1000 * point.offsetVolts(),
          Sweep.Point::level);
      noise.add(
          name,
          ink,
          points(colour, Sweep.Kind.GAIN, Sweep.Point::gain),
          Sweep.Point::gain,
          Sweep.Point::noise);
      clamp.add(
          name,
          ink,
          points(colour, Sweep.Kind.CLAMP, Sweep.Point::clampVolts),
          Sweep.Point::clampVolts,
          Sweep.Point::level);
    }
    return page.heading("Plots").charts(List.of(offset, noise, clamp));
  }

  /** Of the first sweep of this kind, those that did not clip. */
  private static List<Sweep.Point> points(
      SelftestResult.OfColour colour, Sweep.Kind kind, ToDoubleFunction<Sweep.Point> order) {
    return colour.sweeps().stream()
        .filter(sweep -> sweep.kind() == kind)
        .limit(1)
        .flatMap(sweep -> sweep.points().stream())
        .filter(point -> !point.clipped())
        .sorted(Comparator.comparingDouble(order))
        .toList();
  }

  private static List<String> tables(SelftestResult result) {
    Columns table = new Columns();
    result.colours().stream()
        .filter(colour -> !colour.figures().isEmpty())
        .forEach(colour -> addRows(table, colour));
    return Stream.concat(table.lines().stream(), ourLimits(result).stream()).toList();
  }

  private static Columns addRows(Columns table, SelftestResult.OfColour colour) {
    table.add(Names.of(colour.colour()), "Measured", "Allowed", "");
    for (Figure figure : worthShowing(colour.figures())) {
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
    return table;
  }

  private static Optional<String> ourLimits(SelftestResult result) {
    return result.colours().stream()
        .flatMap(colour -> worthShowing(colour.figures()).stream())
        .filter(figure -> figure.allowed().ours())
        .findAny()
        .map(any -> "* In part our own limit, where the datasheet gives a typical figure or none.");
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
