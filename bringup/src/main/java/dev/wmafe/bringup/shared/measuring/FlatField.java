package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.Correction;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.imaging.shared.ShapedSink;
import dev.wmafe.imaging.shared.WholeLines;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The correction of one stream by a command's references, and the account of it. */
public final class FlatField {
  public static final Syntax.Option DARK =
      new Syntax.Option(
          "--dark",
          "FILE",
          "Lines in the dark, or what 'calibrate --save-dark' wrote. With --white, corrects each"
              + " pixel.");
  public static final Syntax.Option WHITE =
      new Syntax.Option(
          "--white", "FILE", "Lines of plain white, or what 'calibrate --save-white' wrote.");
  private static final Syntax.Option SRGB =
      Syntax.Option.flag(
          "--srgb", "Write the corrected picture as sRGB. Default: linear, with white at 56320.");
  public static final List<Syntax.Option> OPTIONS = List.of(DARK, WHITE, SRGB);

  private static final int DEFECTS_IN_WORDS = 20;
  private static final int TOP = 0xFFFF;

  private final Reference dark;
  private final Reference white;
  private final Optional<Chip<?>> chip;
  private final Correction correction;
  private final boolean srgb;
  private final int[] darks;
  private final int[] whites;
  private final List<String> warnings = new ArrayList<>();
  private boolean judged;
  private long lines;
  private int pixels;
  private int columns;

  /**
   * What is known of the lines that are to be corrected.
   *
   * @param state the registers that they are taken at
   * @param colour the one colour that they are of, if the references may have three
   * @param file the file of pixels that holds them
   */
  public record Lines(
      Optional<Chip<?>> chip,
      Optional<Snapshot<?>> state,
      Optional<SensorLayout> sensor,
      Optional<Integer> width,
      Optional<Colour> colour,
      Optional<Path> file) {}

  /**
   * Empty if the command asks for no correction. The files are read when the function is applied.
   */
  public static Optional<Function<Lines, FlatField>> parse(Arguments arguments, Destination out) {
    if (OPTIONS.stream().noneMatch(arguments::has)) {
      return Optional.empty();
    }
    List<Path> files =
        Stream.of(DARK, WHITE)
            .map(
                option ->
                    arguments.option(option, arguments::path).orElseThrow(FlatField::needsBoth))
            .toList();
    if (files.stream().anyMatch(out::replaces)) {
      throw AfeException.invalid(out + " is a reference, which would be lost. Name another file.");
    }
    return Optional.of(
        about -> new FlatField(files.get(0), files.get(1), about, arguments.has(SRGB)));
  }

  public static AfeException needsBoth() {
    return AfeException.invalid(
        "A correction needs both references. Give --dark FILE and --white FILE.");
  }

  private FlatField(Path darkFile, Path whiteFile, Lines about, boolean srgb) {
    this.srgb = srgb;
    try (Input darkInput = Input.open(darkFile);
        Input whiteInput = Input.open(whiteFile)) {
      Map<String, String> saved = new HashMap<>(Reference.header(whiteInput));
      saved.putAll(Reference.header(darkInput));
      chip = Optional.ofNullable(saved.get("chip")).<Chip<?>>map(Chips::named).or(about::chip);
      boolean twoColours = about.state.filter(state -> state.samplesPerPixel() == 2).isPresent();
      int width =
          about
              .width
              .or(() -> about.sensor.map(SensorLayout::pixels))
              .or(() -> Optional.ofNullable(saved.get("pixels")).map(CameraOptions::count))
              .or(() -> PixelFiles.lineLength(darkFile))
              .or(() -> PixelFiles.lineLength(whiteFile))
              .or(() -> about.file.flatMap(PixelFiles::lineLength))
              .orElse(0);
      dark = Reference.read(darkInput, Light.DARK, width, highestCode(), twoColours);
      white =
          Reference.read(
              whiteInput, Light.WHITE, dark.levels().pixels(), highestCode(), twoColours);
    }
    requireOneScale(dark.name(), dark.bits(), white);
    compareRegisters(about);
    PixelLine low = only(about.colour, dark.levels());
    PixelLine high = only(about.colour, white.levels());
    darks = low.codes();
    whites = high.codes();
    Correction plain = Correction.of(low, high, highestCode());
    Correction cropped = about.sensor.map(plain::withSensor).orElse(plain);
    correction = srgb ? cropped.withSrgb() : cropped;
    correction.warnings().forEach(this::warn);
  }

  private static PixelLine only(Optional<Colour> colour, PixelLine levels) {
    return colour.isPresent() && levels.columns() == 3
        ? PixelLine.of(1, levels.column(List.of(Colour.values()).indexOf(colour.get())))
        : levels;
  }

  private void compareRegisters(Lines about) {
    for (Reference reference : List.of(dark, white)) {
      Optional<Chip<?>> expected = about.state.<Chip<?>>map(Snapshot::chip).or(() -> chip);
      if (reference.chip().isPresent() && !reference.chip().equals(expected)) {
        throw AfeException.invalid(
            "%s was taken on a %s, not a %s. Take it again."
                .formatted(reference.name(), reference.chip().get(), expected.orElseThrow()));
      }
      Map<String, String> now = about.state.map(Reference::codes).orElse(dark.fields());
      List<String> other = new ArrayList<>(reference.differences(now));
      about
          .state
          .map(Setup::new)
          .filter(setup -> !setup.isPixelByPixel() && reference.levels().columns() == 3)
          .ifPresent(setup -> other.remove(setup.field(setup.colourRole()).toString()));
      if (!other.isEmpty()) {
        warn(
            "%s was taken at other registers than %s (%s), so the correction may be wrong. Take the references again."
                .formatted(
                    reference.name(),
                    about.state.isPresent() ? "these lines" : dark.name(),
                    String.join(", ", other)));
      }
    }
  }

  /**
   * A picture of a 12-bit chip holds its codes times 16, and other formats hold them as they are.
   */
  private void requireOneScale(String name, int bits, Reference reference) {
    boolean mixed =
        (looksScaled(bits) && looksShort(reference.bits()))
            || (looksShort(bits) && looksScaled(reference.bits()));
    if (chip.isEmpty() && mixed) {
      throw AfeException.invalid(
          "Of %s and %s, one seems to hold 12-bit codes and the other such codes times 16. Give --chip."
              .formatted(name, reference.name()));
    }
  }

  private static boolean looksScaled(int bits) {
    return bits > 0xFFF && bits % 16 == 0;
  }

  private static boolean looksShort(int bits) {
    return bits <= 0xFFF && bits % 16 != 0;
  }

  /** Noise takes half of a black line past the dark, but not by a hundredth of white. */
  private void warnIfPastTheDark(String name, int[] codes, int length) {
    long past =
        IntStream.range(0, Math.min(length, darks.length))
            .filter(i -> (double) (codes[i] - darks[i]) / (whites[i] - darks[i]) < -0.01)
            .count();
    if (2 * past > length) {
      warn(
          name
              + " starts darker than the dark reference. Check that it is from the same chip,"
              + " registers and number of bits.");
    }
  }

  private void warn(String warning) {
    warnings.add(warning);
    LoggerFactory.getLogger(FlatField.class).warn("{}", warning);
  }

  public int highestCode() {
    return chip.map(known -> Converter.of(known).highestCode()).orElse(TOP);
  }

  /** The pixels in a line before it is cropped. */
  public int width() {
    return dark.levels().pixels();
  }

  /** Corrects, into a file, what {@code source} gives to its sink. */
  public void write(String name, Destination out, Consumer<ShapedSink> source) {
    out.writeLines(
        16,
        file -> {
          PixelSink corrected =
              correction.onto(
                  (codes, length, given) -> {
                    lines++;
                    columns = given;
                    pixels = length / given;
                    file.accept(codes, length, given);
                  });
          WholeLines whole =
              new WholeLines(
                  name,
                  width(),
                  (codes, length, given) -> {
                    if (!judged && Reference.bitsOf(codes, length) != 0) {
                      judged = true;
                      requireOneScale(name, Reference.bitsOf(codes, length), white);
                      warnIfPastTheDark(name, codes, length);
                    }
                    corrected.accept(codes, length, given);
                  });
          source.accept(whole);
          whole.requireWhole();
          if (lines == 0) {
            throw AfeException.invalid(
                name
                    + " has fewer lines than the colour rows lie apart, so no line has every"
                    + " colour. Take more.");
          }
        });
  }

  public long lines() {
    return lines;
  }

  public int pixels() {
    return pixels;
  }

  public int columns() {
    return columns;
  }

  /** What was filled in, and how the codes are to be read. */
  public List<String> describe() {
    List<Correction.Defect> defects = correction.defects();
    String listed =
        defects.stream()
            .limit(DEFECTS_IN_WORDS)
            .map(
                defect ->
                    defect.pixel()
                        + " ("
                        + (columns > 1 ? colourOf(defect) + ", " : "")
                        + Names.of(defect.flaw())
                        + ")")
            .collect(Collectors.joining(", "));
    return List.of(
        defects.isEmpty()
            ? "The references show no dead or hot pixel."
            : "Filled in: "
                + listed
                + (defects.size() > DEFECTS_IN_WORDS
                    ? ", and " + (defects.size() - DEFECTS_IN_WORDS) + " more, which --json lists."
                    : "."),
        srgb
            ? "Corrected to sRGB."
            : "Corrected to linear codes: dark is 0, and white " + Correction.WHITE + ".");
  }

  private String colourOf(Correction.Defect defect) {
    return ColumnNames.of(defect.column(), columns);
  }

  public Json json() {
    return new Json()
        .put("lines", lines)
        .put("pixels", pixels)
        .put("white", srgb ? TOP : Correction.WHITE)
        .put("srgb", srgb)
        .put(
            "defects",
            Json.each(
                correction.defects(),
                defect ->
                    new Json()
                        .put("pixel", defect.pixel())
                        .put("colour", colourOf(defect))
                        .put("kind", Names.of(defect.flaw()))))
        .put("warnings", Json.each(warnings, Wording::forCommands));
  }
}
