package dev.wmafe.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the positions in a sensor's line are. Immutable: each {@code with} method returns a new one.
 */
public final class SensorLayout {
  /** The most lines between two colours' rows. */
  private static final int WIDEST_SPACING = 256;

  private static final List<SensorLayout> KNOWN =
      List.of(
          of(3694).withPicture(32, 3679).withDark(16, 28).called("TCD1304"),
          of(10_878).withPicture(64, 10_863).withDark(13, 59).withRowSpacing(12).called("TCD2905D"),
          // Its rows are as far apart as at 1200 dpi, which is half as many square pixels.
          of(5439).withPicture(32, 5431).withDark(6, 29).withRowSpacing(6).called("TCD2905D-600"),
          of(2086).withPicture(32, 2079).withDark(12, 29).called("ILX511"),
          of(2674).withPicture(110, 2653).called("LSH3008"));

  /**
   * Positions in a line, counted from 0.
   *
   * @param first the first of them
   * @param last the last, which is included
   */
  public record Range(int first, int last) {
    /** Refuses a range that runs backwards. */
    public Range {
      if (first < 0 || last < first) {
        throw AfeException.invalid(
            "A range of pixels runs upwards from 0 or more, as in 0-31, not from %d to %d."
                .formatted(first, last));
      }
    }

    /** How many there are. */
    public int size() {
      return last - first + 1;
    }

    @Override
    public String toString() {
      return first + "-" + last;
    }
  }

  private final Optional<String> name;
  private final int pixels;
  private final Optional<Range> dark;
  private final Optional<Range> picture;
  private final int rowSpacing;

  private SensorLayout(
      Optional<String> name,
      int pixels,
      Optional<Range> dark,
      Optional<Range> picture,
      int rowSpacing) {
    this.name = name;
    this.pixels = pixels;
    this.dark = dark;
    this.picture = picture;
    this.rowSpacing = rowSpacing;
    for (Range range : List.of(picture(), dark.orElse(picture()))) {
      if (range.last() >= pixels) {
        throw AfeException.invalid(
            "The range %s is past the end of a line of %d pixels, which count from 0."
                .formatted(range, pixels));
      }
    }
    if (dark.isPresent()
        && dark.get().first() <= picture().last()
        && picture().first() <= dark.get().last()) {
      throw AfeException.invalid(
          "The dark pixels, %s, overlap the picture, %s. Give ranges that lie apart."
              .formatted(dark.get(), picture()));
    }
  }

  /** A line of this many positions, all of them picture. */
  public static SensorLayout of(int pixels) {
    if (pixels < 1 || pixels > LineRequest.LONGEST_LINE) {
      throw AfeException.invalid("A line has from 1 to " + LineRequest.LONGEST_LINE + " pixels.");
    }
    return new SensorLayout(Optional.empty(), pixels, Optional.empty(), Optional.empty(), 0);
  }

  /** A TCD1304, TCD2905D (at 1200 dpi), TCD2905D-600, ILX511 or LSH3008, by its datasheet. */
  public static SensorLayout named(String name) {
    String key = name.strip().toUpperCase(Locale.ROOT).replaceFirst("(?<=1304)DG$|-CA10A$", "");
    List<String> names = KNOWN.stream().map(each -> each.name.orElseThrow()).toList();
    if (!names.contains(key)) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is not a known sensor. "
              + Names.suggestion(key, names)
              + "Choose from "
              + String.join(", ", names)
              + ", or give its pixels and ranges in place of a name.");
    }
    return KNOWN.get(names.indexOf(key));
  }

  private SensorLayout called(String part) {
    return new SensorLayout(Optional.of(part), pixels, dark, picture, rowSpacing);
  }

  /** The same with another length, as when more clocks are given than the sensor has positions. */
  public SensorLayout withPixels(int count) {
    return new SensorLayout(name, of(count).pixels, dark, picture, rowSpacing);
  }

  /** The positions that are shielded from light. */
  public SensorLayout withDark(int first, int last) {
    return new SensorLayout(name, pixels, Optional.of(new Range(first, last)), picture, rowSpacing);
  }

  /** The positions that carry the picture. */
  public SensorLayout withPicture(int first, int last) {
    return new SensorLayout(name, pixels, dark, Optional.of(new Range(first, last)), rowSpacing);
  }

  /**
   * Green sees each part of the scene this many lines after red, and blue twice as many. It is
   * negative if blue comes first.
   */
  public SensorLayout withRowSpacing(int lines) {
    if (lines < -WIDEST_SPACING || lines > WIDEST_SPACING) {
      throw AfeException.invalid(
          "Rows are up to " + WIDEST_SPACING + " lines apart, either way, and not " + lines + ".");
    }
    return new SensorLayout(name, pixels, dark, picture, lines);
  }

  /** The part that this started from, if it was {@link #named}. */
  public Optional<String> name() {
    return name;
  }

  /** The length of a line. */
  public int pixels() {
    return pixels;
  }

  /** See {@link #withDark}. */
  public Optional<Range> dark() {
    return dark;
  }

  /** Unless it was given, it is the longer stretch beside the dark pixels, or the whole line. */
  public Range picture() {
    if (picture.isPresent() || dark.isEmpty() || dark.get().size() >= pixels) {
      return picture.orElseGet(() -> new Range(0, pixels - 1));
    }
    Range shielded = dark.get();
    return shielded.first() > pixels - 1 - shielded.last()
        ? new Range(0, Math.min(pixels, shielded.first()) - 1)
        : new Range(shielded.last() + 1, Math.max(pixels - 1, shielded.last() + 1));
  }

  /** See {@link #withRowSpacing}. */
  public int rowSpacing() {
    return rowSpacing;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SensorLayout that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, pixels, dark, picture(), rowSpacing);
  }

  @Override
  public String toString() {
    return name.map(part -> part + ": ").orElse("")
        + pixels
        + " pixels, picture "
        + picture()
        + dark.map(range -> ", dark " + range).orElse("")
        + (rowSpacing == 0 ? "" : ", rows " + rowSpacing + " lines apart");
  }
}
