package dev.wmafe.imaging;

import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.shared.files.Input;
import dev.wmafe.transport.Frame;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The frames in a logic capture of SCK, SDI and SEN, such as another controller's.
 *
 * @param frames one for each SEN pulse that followed fourteen clocks or more
 * @param shortFrames how many pulses followed fewer, and are left out
 */
public record SerialCapture(List<Frame> frames, int shortFrames) {
  /** Copies the list. */
  public SerialCapture {
    frames = List.copyOf(frames);
  }

  /**
   * Reads a VCD, a sigrok session, or a table of levels, of up to a million frames. The content
   * tells which it is, whatever the name.
   *
   * @param channels the capture's own names for any of SCK, SDI and SEN
   * @return nothing if the file is none of those
   */
  public static Optional<SerialCapture> read(Path capture, Map<String, String> channels) {
    try (Input input = Input.open(capture)) {
      return read(input, channels);
    }
  }

  /**
   * As {@link #read(Path, Map)}, from a stream, which is left open. Messages call it {@code name}.
   */
  public static Optional<SerialCapture> read(
      String name, InputStream capture, Map<String, String> channels) {
    return read(Input.of(name, capture), channels);
  }

  private static Optional<SerialCapture> read(Input capture, Map<String, String> channels) {
    return SerialTrace.read(capture, channels)
        .map(trace -> new SerialCapture(trace.frames(), (int) trace.seen(Oddity.SHORT).count()));
  }
}
