package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.imaging.internal.flat.ColumnSurvey;
import dev.wmafe.imaging.internal.flat.Flattener;
import dev.wmafe.imaging.internal.flat.Scaler;
import dev.wmafe.imaging.shared.RobustMean;
import dev.wmafe.imaging.shared.WholeLines;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Makes lines into a clean picture: takes out each pixel's own dark level and response, fills in
 * bad pixels, shifts the colour rows into register, and crops. It puts out 16-bit codes, in which
 * dark is 0 and white is {@link #WHITE}, whichever way the video goes. Immutable: each {@code with}
 * method returns a new one.
 */
public final class Correction {
  /**
   * What the white reference becomes. The codes above it are headroom, for paper that is whiter.
   */
  public static final int WHITE = 0xDC00;

  /** What is wrong with a pixel. Later releases may add kinds. */
  public enum Flaw {
    /** It is bright in the dark, or far too sensitive. */
    HOT,
    /** It has under half the response of its neighbours. */
    DEAD,
    /** It clips in the white reference. */
    CLIPPED
  }

  /**
   * A pixel that is filled in from its neighbours.
   *
   * @param pixel its place in the whole line, from 0
   * @param column 0 to 2
   * @param flaw why
   */
  public record Defect(int pixel, int column, Flaw flaw) {}

  private final PixelLine dark;
  private final PixelLine white;
  private final int highestCode;
  private final SensorLayout sensor;
  private final boolean srgb;
  private final Map<Integer, ColumnSurvey> surveys = new ConcurrentHashMap<>();

  private Correction(
      PixelLine dark, PixelLine white, int highestCode, SensorLayout sensor, boolean srgb) {
    this.dark = dark;
    this.white = white;
    this.highestCode = highestCode;
    this.sensor = sensor;
    this.srgb = srgb;
  }

  /**
   * A correction by these {@linkplain #reference references}, from a chip with codes up to this
   * one.
   */
  public static Correction of(PixelLine dark, PixelLine white, int highestCode) {
    requireAlike(dark, white, "The dark reference", "the white one");
    return new Correction(dark, white, highestCode, SensorLayout.of(dark.pixels()), false);
  }

  /** Each pixel's level over many lines. Dust on up to a quarter of them does no harm. */
  public static PixelLine reference(List<PixelLine> lines) {
    if (lines.isEmpty()) {
      throw AfeException.invalid("A reference needs a line. Capture some.");
    }
    RobustMean mean = new RobustMean();
    for (PixelLine line : lines) {
      requireAlike(lines.get(0), line, "One line", "another");
      mean.accept(line.codes(), line.pixels() * line.columns(), line.columns());
    }
    return mean.line();
  }

  private static void requireAlike(PixelLine one, PixelLine other, String first, String second) {
    if (one.pixels() != other.pixels() || one.columns() != other.columns()) {
      throw AfeException.invalid(
          "%s has %d pixels in %s, and %s %d in %d. Take them alike."
              .formatted(
                  first,
                  one.pixels(),
                  Numbers.count(one.columns(), "colour"),
                  second,
                  other.pixels(),
                  other.columns()));
    }
  }

  /**
   * Crops to the sensor's picture, and shifts its rows, which costs the lines that they lie apart.
   */
  public Correction withSensor(SensorLayout layout) {
    if (layout.pixels() != dark.pixels()) {
      throw AfeException.invalid(
          "The references have %d pixels, and the sensor %d. Take them again, or change the sensor."
              .formatted(dark.pixels(), layout.pixels()));
    }
    return new Correction(dark, white, highestCode, layout, srgb);
  }

  /** Puts out sRGB in place of linear codes. White is then 65535, with no headroom. */
  public Correction withSrgb() {
    return new Correction(dark, white, highestCode, sensor, true);
  }

  /** The pixels of the picture that are filled in, colour by colour. */
  public List<Defect> defects() {
    List<Defect> defects = new ArrayList<>();
    for (int column = 0; column < dark.columns(); column++) {
      ColumnSurvey survey = survey(column);
      for (int place = 0; place < sensor.picture().size(); place++) {
        if (isFilled(survey.state(place))) {
          defects.add(
              new Defect(
                  sensor.picture().first() + place,
                  column,
                  Flaw.valueOf(survey.state(place).name())));
        }
      }
    }
    return List.copyOf(defects);
  }

  /** What is doubtful about the references, in sentences. */
  public List<String> warnings() {
    return IntStream.range(0, dark.columns())
        .mapToObj(this::survey)
        .flatMap(survey -> survey.warnings().stream())
        .distinct()
        .toList();
  }

  /**
   * A sink for one stream of pixels, in any blocks, that gives {@code out} a corrected line at a
   * time.
   *
   * @throws AfeException if the white reference has no light or clips; so do {@link #defects} and
   *     {@link #warnings}
   */
  public PixelSink onto(PixelSink out) {
    int columns = dark.columns();
    int first = sensor.picture().first() * columns;
    Scaler scaler = new Scaler(sensor.picture().size() * columns);
    int[] low = dark.codes();
    int[] high = white.codes();
    List<Flattener.Fill> fills = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      ColumnSurvey survey = survey(column);
      for (int place = 0, at = column; place < sensor.picture().size(); place++, at += columns) {
        if (survey.state(place) == ColumnSurvey.State.GOOD) {
          scaler.set(at, low[first + at], high[first + at], srgb ? 0xFFFF : WHITE);
        } else if (isFilled(survey.state(place))) {
          fills.add(fill(survey, place, column));
        }
      }
    }
    Flattener.Plan plan =
        new Flattener.Plan(columns, first, scaler, fills, sensor.rowSpacing(), srgb);
    return new WholeLines("The picture", dark.pixels(), new Flattener(plan, out));
  }

  private Flattener.Fill fill(ColumnSurvey survey, int place, int column) {
    int before = survey.nearestGood(place, -1);
    int after = survey.nearestGood(place, 1);
    int left = before < 0 ? after : before;
    int right = after < 0 ? before : after;
    int columns = dark.columns();
    return new Flattener.Fill(
        place * columns + column,
        left * columns + column,
        right * columns + column,
        left == right ? 0 : (float) (place - left) / (right - left));
  }

  private static boolean isFilled(ColumnSurvey.State state) {
    return state != ColumnSurvey.State.GOOD && state != ColumnSurvey.State.UNLIT;
  }

  private ColumnSurvey survey(int column) {
    SensorLayout.Range picture = sensor.picture();
    return surveys.computeIfAbsent(
        column,
        first ->
            new ColumnSurvey(
                Arrays.copyOfRange(dark.column(column), picture.first(), picture.last() + 1),
                Arrays.copyOfRange(white.column(column), picture.first(), picture.last() + 1),
                highestCode,
                dark.columns() == 1 ? "" : Names.of(List.of(Colour.values()).get(column)) + " "));
  }
}
