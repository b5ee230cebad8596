package dev.wmafe.imaging.shared.measure;

import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One colour's figures. Whatever the series cannot support is left out, with the reason. */
public final class CameraFigures {
  /** Reports use these names, in lower case. */
  public enum Figure {
    SYSTEM_GAIN("System gain", "codes/e"),
    DARK_NOISE("Dark noise", "e"),
    SATURATION("Saturation", "e"),
    SNR_MAX("Highest SNR", ""),
    DYNAMIC_RANGE("Dynamic range", ""),
    LINEARITY_MIN("Linearity error, least", "%"),
    LINEARITY_MAX("Linearity error, most", "%"),
    DSNU("DSNU", "e"),
    PRNU("PRNU", "%");

    public final String label;
    public final String unit;

    Figure(String label, String unit) {
      this.label = label;
      this.unit = unit;
    }
  }

  /** One step, less the dark. The signal is positive whichever way the video goes. */
  public record Point(double light, double signal, double variance) {}

  /**
   * A step's departure from the fitted line, in percent, against its signal in percent of
   * saturation.
   */
  public record Departure(double signal, double error) {}

  private static final double MOST_CLIPPED = 0.005;
  private static final double FITTED = 0.7;
  private static final double LEAST_DARK_VARIANCE = 0.24;
  private static final double QUANTISATION = 1.0 / 12;
  private static final int FEWEST_FITTED = 3;

  /** No sensor's own pixels differ by this many percent. */
  private static final double UNEVEN_LIGHT = 12;

  private final Map<Figure, Double> figures = new EnumMap<>(Figure.class);
  private final List<String> problems = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Departure> departures = new ArrayList<>();
  private final List<Point> points;
  private final Series series;
  private final int column;

  public CameraFigures(Series series, int column) {
    this.series = series;
    this.column = column;
    double polarity =
        Math.signum(
            series.steps().stream()
                .mapToDouble(step -> step.lit().get(column).mean() - step.dark().get(column).mean())
                .sum());
    points =
        series.steps().stream()
            .map(
                step ->
                    new Point(
                        step.light(),
                        polarity * (step.lit().get(column).mean() - step.dark().get(column).mean()),
                        step.lit().get(column).variance() - step.dark().get(column).variance()))
            .toList();
    double clipped =
        series.steps().stream()
            .mapToDouble(step -> step.dark().get(column).clipped())
            .max()
            .orElse(0);
    if (clipped > MOST_CLIPPED) {
      problems.add(
          "%s%% of the pixels clip in the dark, which hides their level and noise. Move the offset away from that end, and measure again."
              .formatted(Quantity.plain(100 * clipped, 3)));
    } else {
      measure();
    }
  }

  private void measure() {
    OptionalInt saturated = saturationStep();
    Point top = points.get(saturated.orElse(points.size() - 1));
    int last =
        IntStream.rangeClosed(0, saturated.orElse(points.size() - 1))
            .filter(step -> points.get(step).signal <= FITTED * top.signal)
            .max()
            .orElse(-1);
    List<Point> fitted = points.subList(0, last + 1);
    double darkVariance = darkVariance();
    if (top.signal < 10 * Math.sqrt(Math.max(darkVariance, LEAST_DARK_VARIANCE))) {
      problems.add("The signal hardly rises above the dark. Check that the light steps up.");
      return;
    }
    if (fitted.size() < FEWEST_FITTED) {
      problems.add(
          "Fewer than three steps lie below 70% of the top. Check that the light changes; use more"
              + " steps, or less light.");
      return;
    }
    double gain = slopeThroughZero(fitted, Point::signal, Point::variance);
    if (!liesOnItsLine(fitted, Point::signal, Point::variance, gain, 0.2)) {
      problems.add(
          "The noise does not grow in step with the light, as shot noise does, so electrons cannot"
              + " be counted. Check that the light is steady and the source a sensor.");
      return;
    }
    figures.put(Figure.SYSTEM_GAIN, gain);
    boolean resolved = darkVariance >= LEAST_DARK_VARIANCE;
    if (resolved) {
      figures.put(Figure.DARK_NOISE, Math.sqrt(darkVariance - QUANTISATION) / gain);
    } else {
      notes.add(
          "The dark noise is lost between two codes: it is under %s e. Raise the gain to measure it and the dynamic range."
              .formatted(Quantity.plain(Math.sqrt(LEAST_DARK_VARIANCE - QUANTISATION) / gain, 3)));
    }
    measurePattern(gain);
    if (saturated.isEmpty()) {
      problems.add(
          "The series never saturates: its noise does not fall at the brightest steps. Go on to"
              + " more light.");
      return;
    }
    double response = slopeThroughZero(fitted, Point::light, Point::signal);
    if (!liesOnItsLine(fitted, Point::light, Point::signal, response, 0.1)) {
      problems.add(
          "The signal is far from in proportion to the light that was given for each step, so there"
              + " is no saturation or linearity. Check those figures.");
      return;
    }
    double capacity = response * top.light / gain;
    figures.put(Figure.SATURATION, capacity);
    figures.put(Figure.SNR_MAX, Math.sqrt(capacity));
    if (resolved) {
      figures.put(Figure.DYNAMIC_RANGE, capacity / (Math.sqrt(darkVariance) / gain + 0.5));
    }
    if (series.steps().get(points.size() - 1).lit().get(column).clipped() > 0.5) {
      notes.add("It is the converter's range that saturates. The sensor's well may be deeper.");
    }
    measureLinearity(top.signal);
  }

  /**
   * Coming down from the brightest, the first step whose variance is above that of the next two. It
   * must also be a true peak, since noise makes small ones both past saturation and before it.
   */
  private OptionalInt saturationStep() {
    double highest = points.stream().mapToDouble(Point::variance).max().orElse(0);
    for (int step = points.size() - 2; step >= 2; step--) {
      double variance = points.get(step).variance;
      if (variance > points.get(step - 1).variance
          && variance > points.get(step - 2).variance
          && variance > highest / 2) {
        boolean falls =
            points.subList(step + 1, points.size()).stream()
                .anyMatch(later -> later.variance < 0.8 * variance);
        return falls ? OptionalInt.of(step) : OptionalInt.empty();
      }
    }
    return OptionalInt.empty();
  }

  /** Whether the points lie on a rising line through zero, to this fraction of their size. */
  private static boolean liesOnItsLine(
      List<Point> fitted,
      ToDoubleFunction<Point> x,
      ToDoubleFunction<Point> y,
      double slope,
      double fraction) {
    double off =
        fitted.stream()
            .mapToDouble(
                point -> Math.pow(y.applyAsDouble(point) - slope * x.applyAsDouble(point), 2))
            .sum();
    double size = fitted.stream().mapToDouble(point -> Math.pow(y.applyAsDouble(point), 2)).sum();
    return slope > 0 && off < fraction * fraction * size;
  }

  /** With three exposures or more, that of no exposure at all. */
  private double darkVariance() {
    List<Series.Step> steps = series.steps();
    if (steps.stream().map(Series.Step::exposure).distinct().count() < 3) {
      return steps.get(0).dark().get(column).variance();
    }
    return Line.through(
            steps, Series.Step::exposure, step -> step.dark().get(column).variance(), step -> 1)
        .at(0);
  }

  private void measurePattern(double gain) {
    Stack.Figures dark = series.darkStack().figures(column);
    Stack.Figures lit = series.litStack().figures(column);
    if (dark.variance() >= 0) {
      figures.put(Figure.DSNU, Math.sqrt(dark.variance()) / gain);
    } else {
      notes.add("The DSNU is too small to show through the noise. Take more lines.");
    }
    double signal = Math.abs(lit.mean() - dark.mean());
    double most = points.stream().mapToDouble(Point::signal).max().orElse(0);
    if (signal < 0.1 * most || signal > 0.85 * most) {
      notes.add(
          "The lit stack is far from half of saturation, so it gives no PRNU. Take it there.");
    } else if (lit.variance() < dark.variance()) {
      notes.add("The PRNU is too small to show through the noise. Take more lines.");
    } else {
      double prnu = 100 * Math.sqrt(lit.variance() - dark.variance()) / signal;
      figures.put(Figure.PRNU, prnu);
      if (prnu > UNEVEN_LIGHT) {
        notes.add(
            "Uneven light and masked pixels count in the PRNU, and lower the other figures. Light"
                + " the pixels evenly, and leave masked ones out.");
      }
    }
  }

  private void measureLinearity(double saturation) {
    int first =
        IntStream.range(0, points.size())
            .filter(step -> points.get(step).signal >= 0.05 * saturation)
            .min()
            .orElse(0);
    int last =
        IntStream.range(0, points.size())
            .filter(step -> points.get(step).signal <= 0.95 * saturation)
            .max()
            .orElse(-1);
    if (last - first + 1 < FEWEST_FITTED) {
      notes.add(
          "Fewer than three steps lie between 5% and 95% of saturation, so there is no linearity."
              + " Use more.");
      return;
    }
    List<Point> used = points.subList(first, last + 1);
    Line line =
        Line.through(used, Point::light, Point::signal, point -> 1 / (point.signal * point.signal));
    for (Point point : used) {
      departures.add(
          new Departure(
              100 * point.signal / saturation, 100 * (point.signal / line.at(point.light) - 1)));
    }
    figures.put(
        Figure.LINEARITY_MIN,
        departures.stream().mapToDouble(Departure::error).min().orElseThrow());
    figures.put(
        Figure.LINEARITY_MAX,
        departures.stream().mapToDouble(Departure::error).max().orElseThrow());
  }

  private static double slopeThroughZero(
      List<Point> fitted, ToDoubleFunction<Point> x, ToDoubleFunction<Point> y) {
    return fitted.stream()
            .mapToDouble(point -> x.applyAsDouble(point) * y.applyAsDouble(point))
            .sum()
        / fitted.stream()
            .mapToDouble(point -> x.applyAsDouble(point) * x.applyAsDouble(point))
            .sum();
  }

  /** A weighted least-squares fit. */
  private record Line(double meanX, double meanY, double slope) {
    static <T> Line through(
        List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y, ToDoubleFunction<T> weight) {
      double total = items.stream().mapToDouble(weight).sum();
      double meanX =
          items.stream()
                  .mapToDouble(item -> weight.applyAsDouble(item) * x.applyAsDouble(item))
                  .sum()
              / total;
      double meanY =
          items.stream()
                  .mapToDouble(item -> weight.applyAsDouble(item) * y.applyAsDouble(item))
                  .sum()
              / total;
      double together = 0;
      double alone = 0;
      for (T item : items) {
        double across = x.applyAsDouble(item) - meanX;
        together += weight.applyAsDouble(item) * across * (y.applyAsDouble(item) - meanY);
        alone += weight.applyAsDouble(item) * across * across;
      }
      return new Line(meanX, meanY, together / alone);
    }

    double at(double x) {
      return meanY + slope * (x - meanX);
    }
  }

  public Optional<Double> get(Figure figure) {
    return Optional.ofNullable(figures.get(figure)).filter(Double::isFinite);
  }

  /** Why the series must be taken again. */
  public List<String> problems() {
    return problems;
  }

  public List<String> notes() {
    return notes;
  }

  public List<Point> points() {
    return points;
  }

  public List<Departure> departures() {
    return departures;
  }
}
