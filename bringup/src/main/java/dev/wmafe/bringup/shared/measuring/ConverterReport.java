package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.imaging.shared.Chart;
import dev.wmafe.imaging.shared.measure.Linearity;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A converter's INL and DNL, as text, as JSON and as a page. */
public final class ConverterReport {
  /** Chance alone takes the worst of many codes this many standard errors out. */
  private static final double DNL_BY_CHANCE = 5;

  private static final double INL_BY_CHANCE = 3;

  private final List<Linearity> colours;
  private final Optional<Accuracy.Linearity> datasheet;
  private final Optional<Chip<?>> chip;
  private final String origin;

  public ConverterReport(
      List<long[]> histograms, Linearity.Signal signal, Optional<Chip<?>> chip, String file) {
    colours = histograms.stream().map(histogram -> new Linearity(histogram, signal)).toList();
    this.chip = chip;
    datasheet = chip.map(known -> Converter.of(known).accuracy().linearity());
    origin =
        "From the histogram of "
            + Numbers.count(Arrays.stream(histograms.get(0)).sum(), "sample")
            + " of a "
            + Names.of(signal)
            + " in "
            + file
            + ". The INL is against the end points, and includes the signal's own distortion.";
  }

  public Report report() {
    List<String> lines = new ArrayList<>(table().lines());
    lines.addAll(notes());
    lines.add(origin);
    return Report.of(lines, this::json);
  }

  private String name(int column) {
    return ColumnNames.of(column, colours.size());
  }

  private Columns table() {
    Columns table = new Columns().add("In codes", "INL", "DNL", "Missing codes");
    for (int column = 0; column < colours.size(); column++) {
      Linearity colour = colours.get(column);
      table.add(
          name(column),
          Quantity.fixed(worst(colour.inl()), 2) + " +/- " + Quantity.plain(colour.inlError(), 2),
          Quantity.fixed(worst(colour.dnl()), 2) + " +/- " + Quantity.plain(colour.dnlError(), 2),
          colour.missingCodes().stream()
              .mapToObj(Long::toString)
              .findAny()
              .orElse("too few samples to tell"));
    }
    datasheet.ifPresent(
        typical ->
            table.add(
                chip.orElseThrow() + ", typical",
                text(typical.typicalInl()),
                text(typical.typicalDnl()),
                ""));
    return table;
  }

  private static String text(OptionalDouble figure) {
    return figure.isPresent() ? Quantity.plain(figure.getAsDouble(), 3) : "not given";
  }

  private static double worst(double[] errors) {
    return Arrays.stream(errors).map(Math::abs).max().orElse(0);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (colours.stream()
        .anyMatch(colour -> worst(colour.inl()) < INL_BY_CHANCE * colour.inlError())) {
      notes.add(
          "Chance alone could give such an INL, so it is only a bound. Capture more samples.");
    }
    if (colours.stream()
        .anyMatch(colour -> worst(colour.dnl()) < 2 * DNL_BY_CHANCE * colour.dnlError())) {
      notes.add(
          "Chance alone could give half of such a DNL or more, so it is only a bound. Capture more"
              + " samples.");
    }
    return notes;
  }

  private Json json() {
    Json all = new Json();
    for (int column = 0; column < colours.size(); column++) {
      Linearity colour = colours.get(column);
      all.put(
          name(column),
          new Json()
              .put("inl", worst(colour.inl()))
              .put("inl_error", colour.inlError())
              .put("dnl", worst(colour.dnl()))
              .put("dnl_error", colour.dnlError())
              .put("missing_codes", colour.missingCodes().stream().boxed().findAny().orElse(null)));
    }
    return new Json()
        .put("chip", chip.map(Chip::name).orElse(null))
        .put("colours", all)
        .put("typical_inl", typical(Accuracy.Linearity::typicalInl))
        .put("typical_dnl", typical(Accuracy.Linearity::typicalDnl))
        .put("notes", notes());
  }

  private @Nullable Double typical(Function<Accuracy.Linearity, OptionalDouble> figure) {
    return datasheet.map(figure).flatMap(value -> value.stream().boxed().findAny()).orElse(null);
  }

  public ReportPage fill(ReportPage page) {
    page.title("Converter linearity").text(origin).heading("Figures").table(table());
    page.text("Each is the worst of any code, with one standard error.");
    notes().forEach(page::text);
    Chart inl = new Chart("Integral non-linearity", "Code", "INL (codes)");
    Chart dnl = new Chart("Differential non-linearity", "Code", "DNL (codes)");
    for (int column = 0; column < colours.size(); column++) {
      draw(inl, column, colours.get(column).inl());
      draw(dnl, column, colours.get(column).dnl());
    }
    return page.heading("Plots").charts(List.of(inl, dnl));
  }

  private void draw(Chart chart, int column, double[] errors) {
    chart.add(
        name(column),
        ColumnNames.colour(column, colours.size()),
        IntStream.rangeClosed(1, errors.length).boxed().toList(),
        code -> code,
        code -> errors[code - 1]);
  }
}
