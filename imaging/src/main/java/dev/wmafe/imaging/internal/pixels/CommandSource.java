package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.imaging.shared.UserCommand;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Runs a capture command, and reads what it prints as a file of pixels. */
public record CommandSource(
    String command, Path folder, Duration timeout, List<String> columns, BooleanSupplier twoColours)
    implements LineSource {

  /** As many as the longest text can hold. A PNG could unpack to far more. */
  private static final int MOST_CODES = UserCommand.LIMIT / 2;

  /** A command runs over and over, and the same notes are logged only once. */
  private static final AtomicReference<List<String>> LAST_NOTES = new AtomicReference<>(List.of());

  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    byte[] printed =
        program()
            .run(
                Map.of(
                    "AFE_LIGHT", Names.of(light), "AFE_COLOUR", colour.map(Names::of).orElse("")));
    return parse(printed, colour.isEmpty() && twoColours.getAsBoolean());
  }

  private UserCommand program() {
    return new UserCommand("The capture command", command, folder, timeout);
  }

  private PixelLine parse(byte[] printed, boolean redAndGreen) {
    IntStream.Builder codes = IntStream.builder();
    int[] colours = {0};
    long[] count = {0};
    try (Input input = Input.of("output", new ByteArrayInputStream(printed))) {
      List<String> notes =
          PixelFiles.read(
              input,
              columns,
              redAndGreen,
              0xFFFF,
              (pixels, length, each) -> {
                colours[0] = each;
                count[0] += length;
                if (count[0] > MOST_CODES) {
                  throw AfeException.invalid("It is over the limit of 8,388,608 codes.");
                }
                Arrays.stream(pixels, 0, length).forEach(codes);
              },
              done -> {});
      if (!notes.equals(LAST_NOTES.getAndSet(notes))) {
        notes.forEach(
            note ->
                LoggerFactory.getLogger(CommandSource.class)
                    .warn("The capture command's {}", note));
      }
      return PixelLine.of(colours[0], codes.build().toArray());
    } catch (AfeException e) {
      throw program().failure("did not print a line of pixels. " + e.getMessage(), e);
    }
  }
}
