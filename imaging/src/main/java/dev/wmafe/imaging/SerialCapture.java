package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.shared.files.Input;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The frames in a logic capture of SCK, SDI and SEN, such as another controller's.
 *
 * @param frames one for each SEN pulse that followed fourteen clocks or more
 * @param shortFrames how many pulses followed fewer, and are left out
 */
public record SerialCapture(List<Frame> frames, int shortFrames) {
  private static final int MOST_FRAMES = 1_000_000;
  private static final int SCK = 1;
  private static final int SDI = 2;
  private static final int SEN = 4;
  private static final int READ_BIT = 0x10;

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
    try {
      Optional<LogicFile> file = LogicFile.of(capture, channels);
      if (file.isEmpty()) {
        return Optional.empty();
      }
      Shifter shifter = new Shifter();
      file.get().read(List.of("SCK", "SDI", "SEN"), shifter, done -> {});
      if (shifter.frames.size() > MOST_FRAMES) {
        throw AfeException.invalid(
            capture + " is over the limit of a million frames. Capture less.");
      }
      if (shifter.doubt != null) {
        throw AfeException.invalid(
            capture
                + ": "
                + shifter.doubt
                + " is unknown (x or z) in frame "
                + (shifter.frames.size() + 1)
                + ", so what the chip latched is too. Drive it, or keep only the frames before.");
      }
      return Optional.of(new SerialCapture(shifter.frames, shifter.shortFrames));
    } catch (IOException e) {
      throw capture.failure(e);
    }
  }

  /** Keeps the last fourteen bits, as the chips do. */
  private static final class Shifter implements LogicFile.Listener {
    final List<Frame> frames = new ArrayList<>();
    int shortFrames;
    private int before = SCK | SEN;
    private int word;
    private long clocks;
    private int unknown;
    private int doubtfulBits;
    @Nullable String doubt;

    @Override
    public void unknownChannels(int mask) {
      unknown = mask;
    }

    @Override
    public boolean levels(long time, int now) {
      int rose = now & ~before;
      boolean senUnknown = (now & LogicFile.UNKNOWN) != 0;
      if (senUnknown && clocks >= Frame.BITS) {
        doubt = "SEN";
        return false;
      }
      doubtfulBits |= (unknown & SCK) != 0 && clocks > 0 && clocks < Frame.BITS ? 1 : 0;
      if ((rose & SCK) != 0 && (before & SEN) == 0 && !senUnknown) {
        doubtfulBits = doubtfulBits << 1 | ((unknown & SDI) != 0 ? 1 : 0);
        word = word << 1 | ((now & SDI) != 0 ? 1 : 0);
        clocks++;
      }
      if ((rose & SEN) != 0) {
        int address = word >> 8 & 0x3F;
        if (clocks < Frame.BITS) {
          shortFrames++;
        } else if ((doubtfulBits & ((address & READ_BIT) == 0 ? 0x3FFF : 0x3F00)) != 0) {
          doubt = "SDI or SCK";
          return false;
        } else {
          frames.add(
              (address & READ_BIT) == 0
                  ? new Frame.Write(address, word & 0xFF)
                  : new Frame.Read(address & ~READ_BIT, word & 0xFF));
        }
        clocks = 0;
      }
      before = now;
      return frames.size() <= MOST_FRAMES;
    }
  }
}
