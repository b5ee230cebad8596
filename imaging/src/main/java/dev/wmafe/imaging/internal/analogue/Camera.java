package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Numbers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Captures black and white for each colour under a plan, with as few lines as will show them. */
public final class Camera<C> {
  /** One colour's levels, and the lines that they came from. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record View(Level black, Level white, int[] darkLine, int[] whiteLine) {
    /** White is taken from the top of its noise, so noise alone sets it apart from black. */
    boolean showsLight(double faintest) {
      return Math.abs(white.code() - black.code()) >= faintest + 3 * Level.spread(darkLine);
    }

    boolean isClipped() {
      return black.clipped() || white.clipped();
    }
  }

  /** The pixels that the sensor masks, first to last. */
  public record DarkPixels(int first, int last) {}

  private final Device<C> device;
  private final LineSource source;
  private final boolean lineByLine;
  private final Optional<DarkPixels> masked;
  private final IntConsumer progress;
  private final int highestCode;
  private int captures;

  public Camera(
      Device<C> device,
      LineSource source,
      boolean lineByLine,
      Optional<DarkPixels> masked,
      IntConsumer progress) {
    this.device = device;
    this.source = source;
    this.lineByLine = lineByLine;
    this.masked = masked;
    this.progress = progress;
    highestCode = Converter.of(device.chip()).highestCode();
  }

  public int captures() {
    return captures;
  }

  List<Colour> colours(Setup<C> setup) {
    return lineByLine ? List.of(Colour.values()) : setup.colours();
  }

  Map<Colour, View> look(Plan<C> plan) {
    Setup<C> setup = new Setup<>(plan.state());
    Map<Colour, View> views = new EnumMap<>(Colour.class);
    List<Colour> colours = colours(setup);
    if (!lineByLine) {
      load(setup.state());
      List<View> columns = views(Optional.empty(), colours.size());
      IntStream.range(0, colours.size()).forEach(i -> views.put(colours.get(i), columns.get(i)));
      return views;
    }
    for (int i = 0; i < colours.size(); i++) {
      // The registers pick the colour meanwhile, as nothing tells where an auto-cycle stands.
      load(setup.with("ACYCNRLC", 0).with(setup.colourField(), i).state());
      views.put(colours.get(i), views(Optional.of(colours.get(i)), 1).get(0));
    }
    return views;
  }

  /** Rules are not asked: these settings break none that the chip was not breaking already. */
  void load(Snapshot<C> state) {
    Snapshot<C> held = device.shadow();
    device.write(
        state.writes().stream()
            .filter(write -> held.register(write.address()) != write.data())
            .toList(),
        WriteOption.FORCE);
  }

  private List<View> views(Optional<Colour> colour, int columns) {
    PixelLine dark = masked.isPresent() ? null : capture(Light.DARK, colour, columns);
    PixelLine white = capture(Light.WHITE, colour, columns);
    return IntStream.range(0, columns)
        .mapToObj(
            column -> {
              int[] lit = white.column(column);
              return dark == null
                  ? split(lit, masked.orElseThrow())
                  : view(dark.column(column), lit, lit);
            })
        .toList();
  }

  private View split(int[] line, DarkPixels range) {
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
    return view(Arrays.copyOfRange(line, range.first, range.last + 1), lit, line);
  }

  private View view(int[] dark, int[] lit, int[] wholeLine) {
    Level black = Level.black(dark, highestCode);
    return new View(black, Level.white(lit, black, highestCode), dark, wholeLine);
  }

  private PixelLine capture(Light light, Optional<Colour> colour, int columns) {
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
