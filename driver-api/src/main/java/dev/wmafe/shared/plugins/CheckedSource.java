package dev.wmafe.shared.plugins;

import dev.wmafe.Snapshot;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.ftdi.UsesPins;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Holds a source that we may not have written to its contract, so that no gap goes unreported. */
final class CheckedSource implements PixelSource, UsesPins {
  private final PixelSource source;
  private final Plugin plugin;

  CheckedSource(PixelSource source) {
    this.source = source;
    plugin = new Plugin("pixel source", source);
  }

  @Override
  public void read(LineRequest request, LineListener listener) {
    Checker checker = new Checker(request, listener);
    try {
      plugin.run("read()", () -> source.read(request, checker));
    } catch (RuntimeException e) {
      throw checker.failure == null ? e : checker.failure;
    }
  }

  @Override
  public boolean isLive() {
    return source.isLive();
  }

  @Override
  public boolean marksLines() {
    return source.marksLines();
  }

  @Override
  public boolean switchesLight() {
    return source.switchesLight();
  }

  @Override
  public boolean dimsLight() {
    return source.dimsLight();
  }

  @Override
  public Map<String, String> signalsByPin(Snapshot<?> state) {
    return source instanceof UsesPins user ? user.signalsByPin(state) : Map.of();
  }

  @Override
  public void close() {
    plugin.run("close()", source::close);
  }

  private final class Checker implements LineListener {
    /** What the listener threw, which is no fault of the source's. */
    @Nullable RuntimeException failure;

    private final long wanted;
    private final int columns;
    private final int highestCode;
    private final LineListener listener;
    private int length;
    private long next;

    Checker(LineRequest request, LineListener listener) {
      this.listener = listener;
      wanted = request.lines();
      columns = request.state().samplesPerPixel();
      highestCode = request.state().chip().highestCode();
      length = request.pixels().orElse(0) * columns;
    }

    @Override
    public void line(long sequence, int[] codes, int given) {
      length = length == 0 ? codes.length : length;
      int bits = 0;
      for (int code : codes) {
        bits |= code;
      }
      if (given != columns || codes.length != length || length == 0 || length % columns != 0) {
        throw plugin.breach(
            "gave a line of %d codes in %d columns. Each must be as long as was asked, in %d."
                .formatted(codes.length, given, columns),
            null);
      }
      if (sequence < next || (bits & ~highestCode) != 0) {
        throw plugin.breach(
            "gave line %d out of order, or with a code outside 0 to %d. Mend the class."
                .formatted(sequence, highestCode),
            null);
      }
      if (sequence > next) {
        lost(next, OptionalLong.of(sequence - next), "The source skipped them.");
      }
      if (next < wanted) {
        next++;
        try {
          listener.line(sequence, codes, columns);
        } catch (RuntimeException e) {
          failure = e;
          throw e;
        }
      }
    }

    @Override
    public void lost(long sequence, OptionalLong lines, String why) {
      if (sequence < wanted && next < wanted) {
        long count = Math.min(lines.orElse(0), wanted - next);
        long first = lines.isPresent() ? next : sequence;
        next += count;
        try {
          listener.lost(first, lines.isPresent() ? OptionalLong.of(count) : lines, why);
        } catch (RuntimeException e) {
          failure = e;
          throw e;
        }
      }
    }

    @Override
    public void doubt(String warning) {
      listener.doubt(warning);
    }

    @Override
    public void guessed(String warning) {
      listener.guessed(warning);
    }

    @Override
    public boolean wantsMore() {
      return next < wanted && listener.wantsMore();
    }
  }
}
