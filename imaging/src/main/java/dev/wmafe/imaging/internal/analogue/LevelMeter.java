package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Numbers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Writes a plan to the chip, and measures each colour's black and white from captured lines. */
public final class LevelMeter<C> {
  /** The pixels that the sensor masks, first to last. */
  public record DarkPixels(int first, int last) {}

  private final Device<C> device;
  private final LineSource source;
  private final boolean lineByLine;
  private final Optional<DarkPixels> masked;
  private final White white;
  private final IntConsumer progress;
  private final int highestCode;
  private int captures;

  public LevelMeter(
      Device<C> device,
      LineSource source,
      boolean lineByLine,
      Optional<DarkPixels> masked,
      White white,
      IntConsumer progress) {
    this.device = device;
    this.source = source;
    this.lineByLine = lineByLine;
    this.masked = masked;
    this.white = white;
    this.progress = progress;
    highestCode = Converter.of(device.chip()).highestCode();
  }

  public int captures() {
    return captures;
  }

  List<Colour> colours(Setup<C> setup) {
    return lineByLine ? List.of(Colour.values()) : setup.colours();
  }

  boolean isLineByLine() {
    return lineByLine;
  }

  boolean hasDarkPixels() {
    return masked.isPresent();
  }

  Map<Colour, Reading> measure(Plan<C> plan) {
    return measure(plan, Light.WHITE);
  }

  /** {@code light} is that of the line which white is taken from. */
  Map<Colour, Reading> measure(Plan<C> plan, Light light) {
    Setup<C> setup = new Setup<>(plan.state());
    if (!lineByLine) {
      load(setup.state());
      return readAtOnce(setup, light);
    }
    Map<Colour, Reading> readings = new EnumMap<>(Colour.class);
    List<Colour> colours = colours(setup);
    for (int i = 0; i < colours.size(); i++) {
      // Auto-cycling is turned off meanwhile, because no register tells which colour it is on.
      load(
          setup
              .withIfPresent(Role.AUTO_CYCLE, false)
              .with(setup.colourRole(), colours.get(i))
              .state());
      // The caller asked for this light, also where only CHAN changes and so names none.
      readings.put(colours.get(i), readings(light, Optional.of(colours.get(i)), 1).get(0));
    }
    return readings;
  }

  /** As {@link #measure}, but with no exchange if the chip holds the plan already. */
  Map<Colour, Reading> measureAgain(Plan<C> plan) {
    Snapshot<C> state = plan.state();
    return !lineByLine && state.equals(device.shadow())
        ? readAtOnce(new Setup<>(state), Light.WHITE)
        : measure(plan);
  }

  private Map<Colour, Reading> readAtOnce(Setup<C> setup, Light light) {
    List<Colour> colours = setup.colours();
    List<Reading> columns = readings(light, setup.litColour(), colours.size());
    Map<Colour, Reading> readings = new EnumMap<>(Colour.class);
    IntStream.range(0, colours.size()).forEach(i -> readings.put(colours.get(i), columns.get(i)));
    return readings;
  }

  /** Fails if a chip that can be read no longer holds what was written to it. */
  void requireRegistersIntact() {
    List<Difference> differences = device.canReadBack() ? device.check() : List.of();
    if (!differences.isEmpty()) {
      throw new AfeException(
          AfeException.Kind.MISMATCH,
          "The "
              + device.chip()
              + " did not keep its registers during the calibration, so the captures do not count ("
              + differences.get(0).describe("wrote", "read")
              + (differences.size() == 1
                  ? ""
                  : "; and " + Numbers.count(differences.size() - 1, "more register"))
              + "). It may have lost power or been reset: check its supply, and calibrate again.");
    }
  }

  /**
   * Rules out lost registers as the cause of odd levels. A chip that cannot be read has all of them
   * written again.
   */
  void ensureRegistersIntact() {
    if (device.canReadBack()) {
      requireRegistersIntact();
    } else {
      device.apply(device.shadow(), WriteOption.FORCE);
    }
  }

  /**
   * Writes the registers that differ. The write is forced, because calibration changes no field
   * that a rule restricts, and must work on a chip that was forced into breaking one.
   */
  void load(Snapshot<C> state) {
    Snapshot<C> held = device.shadow();
    device.write(
        state.writes().stream()
            .filter(write -> held.register(write.address()) != write.data())
            .toList(),
        WriteOption.FORCE);
  }

  private List<Reading> readings(Light light, Optional<Colour> colour, int columns) {
    PixelLine dark = masked.isPresent() ? null : capture(Light.DARK, colour, columns);
    PixelLine line = capture(light, colour, columns);
    return IntStream.range(0, columns)
        .mapToObj(
            column -> {
              int[] lit = line.column(column);
              return dark == null
                  ? split(lit, masked.orElseThrow())
                  : reading(dark.column(column), lit, lit);
            })
        .toList();
  }

  private Reading split(int[] line, DarkPixels range) {
    if (range.last >= line.length || range.last - range.first + 1 == line.length) {
      throw new AfeException(
          AfeException.Kind.CAPTURE,
          "The line has "
              + Numbers.count(line.length, "pixel")
              + ", so the dark ones cannot be "
              + range.first
              + " to "
              + range.last
              + ". Check the range, which counts from 0.");
    }
    int[] lit =
        IntStream.range(0, line.length)
            .filter(i -> i < range.first || i > range.last)
            .map(i -> line[i])
            .toArray();
    return reading(Arrays.copyOfRange(line, range.first, range.last + 1), lit, line);
  }

  private Reading reading(int[] dark, int[] lit, int[] wholeLine) {
    return new Reading(dark, lit, wholeLine, masked.isPresent(), white, highestCode);
  }

  private PixelLine capture(Light light, Optional<Colour> colour, int columns) {
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The calibration was interrupted.");
    }
    PixelLine line = source.capture(light, colour);
    progress.accept(++captures);
    if (line.columns() != columns) {
      throw new AfeException(
          AfeException.Kind.CAPTURE,
          "The captured line has "
              + Numbers.count(line.columns(), "column")
              + ", but the "
              + device.chip()
              + " is set to convert "
              + Numbers.count(columns, "colour")
              + " a pixel. Set its mode first, or change the capture.");
    }
    for (int column = 0; column < columns; column++) {
      if (Arrays.stream(line.column(column)).anyMatch(code -> code > highestCode)) {
        throw new AfeException(
            AfeException.Kind.CAPTURE,
            "The captured line has codes above "
                + highestCode
                + ", the "
                + device.chip()
                + "'s highest. Give the codes as they are, not scaled to 16 bits.");
      }
    }
    return line;
  }
}
