package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.imaging.shared.Chart;
import dev.wmafe.imaging.shared.measure.CameraFigures;
import dev.wmafe.imaging.shared.measure.Series;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A camera's figures, as text, as JSON and as a page. */
public final class CameraReport {
  private static final String METHOD =
      "Measured by the method of EMVA 1288. This is no claim of compliance.";

  private final List<CameraFigures> colours;
  private final int steps;
  private final String origin;

  /** {@code origin} says where the series came from. */
  public CameraReport(Series series, String origin) {
    colours =
        IntStream.range(0, series.columns())
            .mapToObj(column -> new CameraFigures(series, column))
            .toList();
    steps = series.steps().size();
    this.origin = origin;
  }

  public Report report(Optional<Chip<?>> chip) {
    List<String> lines = new ArrayList<>(table().lines());
    lines.addAll(sentences(CameraFigures::notes));
    problems().forEach(problem -> lines.add("PROBLEM: " + problem));
    lines.add(METHOD);
    return Report.of(lines, () -> json(chip)).passedIf(problems().isEmpty());
  }

  private List<String> problems() {
    return sentences(CameraFigures::problems);
  }

  /** A sentence that holds for every colour is said once. */
  private List<String> sentences(Function<CameraFigures, List<String>> of) {
    Set<String> all = new LinkedHashSet<>();
    for (int column = 0; column < colours.size(); column++) {
      for (String sentence : of.apply(colours.get(column))) {
        all.add(
            colours.stream().allMatch(other -> of.apply(other).contains(sentence))
                ? sentence
                : "In " + name(column) + ": " + sentence);
      }
    }
    return List.copyOf(all);
  }

  private String name(int column) {
    return ColumnNames.of(column, colours.size());
  }

  private Columns table() {
    Columns table = new Columns().add(row("", this::name, ""));
    for (CameraFigures.Figure figure : CameraFigures.Figure.values()) {
      table.add(
          row(
              figure.label,
              column ->
                  colours
                      .get(column)
                      .get(figure)
                      .map(value -> Quantity.plain(value, 4))
                      .orElse("-"),
              figure.unit));
    }
    return table;
  }

  private String[] row(String label, IntFunction<String> cell, String unit) {
    return Stream.of(
            Stream.of(label), IntStream.range(0, colours.size()).mapToObj(cell), Stream.of(unit))
        .flatMap(cells -> cells)
        .toArray(String[]::new);
  }

  private Json json(Optional<Chip<?>> chip) {
    Json all = new Json();
    for (int column = 0; column < colours.size(); column++) {
      CameraFigures colour = colours.get(column);
      Json figures = new Json();
      for (CameraFigures.Figure figure : CameraFigures.Figure.values()) {
        figures.put(Names.of(figure), colour.get(figure).orElse(null));
      }
      all.put(
          name(column),
          figures.put(
              "steps",
              Json.each(
                  colour.points(),
                  point ->
                      new Json()
                          .put("light", point.light())
                          .put("signal", point.signal())
                          .put("variance", point.variance()))));
    }
    return new Json()
        .put("chip", chip.map(Chip::name).orElse(null))
        .put("colours", all)
        .put("problems", problems())
        .put("notes", sentences(CameraFigures::notes));
  }

  public ReportPage fill(ReportPage page) {
    page.title("Camera measurement")
        .text(Numbers.count(steps, "step") + " of light, from " + origin + ". " + METHOD);
    problems().forEach(problem -> page.verdict(false, problem));
    if (problems().isEmpty()) {
      page.verdict(
          true,
          "The series is sound: it saturates, has shot noise, and does not clip in the dark.");
    }
    page.heading("Figures").table(table());
    sentences(CameraFigures::notes).forEach(page::text);
    Chart response = new Chart("Response", "Light (% of the most)", "Signal (codes)");
    Chart transfer = new Chart("Photon transfer", "Signal (codes)", "Variance (codes squared)");
    Chart linearity = new Chart("Linearity error", "Signal (% of saturation)", "Error (%)");
    for (int column = 0; column < colours.size(); column++) {
      Optional<Colour> colour = ColumnNames.colour(column, colours.size());
      CameraFigures figures = colours.get(column);
      double most =
          figures.points().stream()
              .mapToDouble(CameraFigures.Point::light)
              .filter(light -> light > 0)
              .max()
              .orElse(1);
      response.add(
          name(column),
          colour,
          figures.points(),
          point -> 100 * point.light() / most,
          CameraFigures.Point::signal);
      transfer.add(
          name(column),
          colour,
          figures.points(),
          CameraFigures.Point::signal,
          CameraFigures.Point::variance);
      linearity.add(
          name(column),
          colour,
          figures.departures(),
          CameraFigures.Departure::signal,
          CameraFigures.Departure::error);
    }
    return page.heading("Plots").charts(List.of(response, transfer, linearity));
  }
}
