package dev.wmafe.imaging;

import dev.wmafe.Colour;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Captures by running the user's own program through the system's shell. It gets {@code AFE_LIGHT}
 * ({@code dark} or {@code white}) and, if one colour is to be lit, {@code AFE_COLOUR} ({@code red},
 * {@code green} or {@code blue}). It prints one line, of up to 16 MiB, in any form that {@link
 * Statistics#read(Path, java.util.function.DoubleConsumer)} takes. Two colours need the header
 * {@code red,green}.
 *
 * @param command the command line
 * @param folder where it runs
 * @param timeout after which it is killed, with whatever it has started
 */
public record CaptureCommand(String command, Path folder, Duration timeout) implements LineSource {
  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    return PixelFiles.captureCommand(command, folder, timeout, List.of())
        .apply(() -> false)
        .capture(light, colour);
  }
}
