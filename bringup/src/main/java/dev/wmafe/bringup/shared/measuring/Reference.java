package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.shared.FileKind;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.imaging.shared.RobustMean;
import dev.wmafe.imaging.shared.WholeLines;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * A dark or a white level for each pixel, and what is known of how they were taken.
 *
 * @param fields the chip's, as codes by name; empty if the file does not say
 * @param bits every code that was read, or-ed together
 */
public record Reference(
    String name, PixelLine levels, Optional<Chip<?>> chip, Map<String, String> fields, int bits) {
  private static final int FORMAT = 1;
  public static final int LINES = 32;
  private static final Pattern ENTRY = Pattern.compile("(?m)^\\W*# *(\\w+) *=(.*)$");

  /** What a saved reference says above its table. Any other file of pixels has no such entries. */
  public static Map<String, String> header(Input input) {
    if (FileKind.of(input) != FileKind.TEXT) {
      return Map.of();
    }
    Map<String, String> entries = new HashMap<>();
    try (BufferedReader reader = TextFile.reader(new ByteArrayInputStream(input.head()))) {
      Matcher entry =
          ENTRY.matcher(reader.lines().collect(Collectors.joining("\n")).replace('\u00A0', ' '));
      while (entry.find()) {
        // A spreadsheet quotes a comment, and pads it with empty cells.
        entries.put(entry.group(1), entry.group(2).replaceAll("[\",;]", " ").strip());
      }
    } catch (IOException | UncheckedIOException notText) {
      return Map.of();
    }
    if (!entries.containsKey("wmafe_reference")) {
      return Map.of();
    }
    if (!Integer.toString(FORMAT).equals(entries.get("wmafe_reference"))) {
      throw AfeException.invalid(input + " is a reference of a later format. Use a newer wmafe.");
    }
    return entries;
  }

  /** {@code width} is 0 to leave it to the file. */
  public static Reference read(
      Input input, Light light, int width, int highestCode, boolean twoColours) {
    Map<String, String> header = header(input);
    if (!header.getOrDefault("light", Names.of(light)).equals(Names.of(light))) {
      throw AfeException.invalid(
          input
              + " is not a "
              + Names.of(light)
              + " reference. Check that the two are not swapped.");
    }
    RobustMean mean = new RobustMean();
    int[] bits = {0};
    WholeLines lines =
        new WholeLines(
            input.name(),
            width,
            (codes, length, columns) -> {
              bits[0] |= bitsOf(codes, length);
              mean.accept(codes, length, columns);
            });
    if (header.containsKey("pixels")) {
      lines.lineLength(CameraOptions.count(header.getOrDefault("pixels", "")));
    }
    PixelFiles.read(input, List.of(), twoColours, highestCode, lines, done -> {})
        .forEach(note -> LoggerFactory.getLogger(Reference.class).warn("{}", note));
    lines.requireWhole();
    Map<String, String> fields = new LinkedHashMap<>();
    Pattern.compile("(\\w+)=(\\d+)")
        .matcher(header.getOrDefault("fields", ""))
        .results()
        .forEach(field -> fields.put(field.group(1), field.group(2)));
    return new Reference(
        input.name(),
        mean.line(),
        Optional.ofNullable(header.get("chip")).map(Chips::named),
        fields,
        bits[0]);
  }

  static int bitsOf(int[] codes, int length) {
    int bits = 0;
    for (int i = 0; i < length; i++) {
      bits |= codes[i];
    }
    return bits;
  }

  /**
   * Takes a reference at the chip's present registers, and returns the text of its file.
   *
   * @param eachColour whether a chip that converts one colour at a time is taken through all three
   */
  public static <C> String take(
      Registers<C> registers, Camera camera, Light light, boolean eachColour) {
    Setup<C> setup = new Setup<>(registers.known());
    PixelLine levels =
        eachColour && !setup.isPixelByPixel()
            ? registers.trial(
                "Taking a reference", device -> colourByColour(device, setup, camera, light))
            : mean(camera, camera.request(setup.state()).withLight(light, setup.litColour()));
    StringBuilder text = new StringBuilder();
    text.append(
        "# wmafe_reference = "
            + FORMAT
            + "\n# light = "
            + Names.of(light)
            + "\n# chip = "
            + setup.chip().name());
    text.append("\n# pixels = " + levels.pixels() + "\n# fields =");
    codes(setup.state()).forEach((field, code) -> text.append(" " + field + "=" + code));
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    PixelFiles.writeCsv(
        table,
        sink -> {
          sink.accept(levels.codes(), levels.pixels() * levels.columns(), levels.columns());
          return sink;
        });
    return text + "\n" + table.toString(StandardCharsets.UTF_8);
  }

  private static <C> PixelLine colourByColour(
      Device<C> device, Setup<C> setup, Camera camera, Light light) {
    List<int[]> columns = new ArrayList<>();
    for (Colour colour : List.of(Colour.values())) {
      Snapshot<C> state =
          setup.withIfPresent(Role.AUTO_CYCLE, false).with(setup.colourRole(), colour).state();
      device.apply(state);
      columns.add(
          mean(camera, camera.request(state).withLight(light, Optional.of(colour))).codes());
    }
    device.apply(setup.state());
    return PixelLine.of(
        3,
        IntStream.range(0, 3 * columns.get(0).length)
            .map(i -> columns.get(i % 3)[i / 3])
            .toArray());
  }

  private static PixelLine mean(Camera camera, LineRequest request) {
    return mean(camera, request, lines -> {});
  }

  /** Each pixel's level over {@link #LINES} lines. {@code progress} is told how many have come. */
  public static PixelLine mean(Camera camera, LineRequest request, IntConsumer progress) {
    RobustMean mean = new RobustMean();
    int[] taken = {0};
    camera.gather(
        request,
        LINES,
        (codes, length, columns) -> {
          mean.accept(codes, length, columns);
          progress.accept(++taken[0]);
        });
    return mean.line();
  }

  static <C> Map<String, String> codes(Snapshot<C> state) {
    Map<String, String> codes = new LinkedHashMap<>();
    state
        .chip()
        .storedFields()
        .forEach(field -> codes.put(field.toString(), Integer.toString(state.code(field))));
    return codes;
  }

  /** The fields that are known to differ from these. */
  List<String> differences(Map<String, String> others) {
    return fields.keySet().stream()
        .filter(field -> others.containsKey(field) && !others.get(field).equals(fields.get(field)))
        .toList();
  }
}
