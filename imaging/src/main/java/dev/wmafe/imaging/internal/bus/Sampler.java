package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.files.LogicFile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows MCLK and VSMP. The outputs settle late in each slot, so a half period's value is what the
 * bus held just before the edge that ends it.
 */
final class Sampler implements LogicFile.Listener {
  private static final int MCLK = 1;
  private static final int VSMP = 2;

  /** Takes the half periods in turn. */
  interface HalfPeriods {
    /** {@code startsPixel} if the edge that ends this one is where a latency counts from. */
    boolean accept(int bus, boolean startsPixel);
  }

  private final HalfPeriods out;
  private final boolean activeHigh;
  private final int delay;
  private int before = -1;
  private boolean wasActive;
  private int delayed;

  Sampler(BusFormat bus, HalfPeriods out) {
    this.out = out;
    boolean detects = bus.setup.isOn("VSMPDET");
    activeHigh = !detects || bus.setup.isOn("POSNNEG");
    delay = detects ? bus.setup.code("VDEL") : 0;
  }

  /** The channels that a listener's bits stand for. */
  static List<String> channels(BusFormat bus) {
    return Stream.concat(
            Stream.of("MCLK", "VSMP"),
            IntStream.range(0, bus.pinCount()).mapToObj(i -> "OP" + (bus.firstPin + i)))
        .toList();
  }

  @Override
  public boolean levels(long time, int now) {
    int held = before;
    before = now;
    if (held < 0) {
      wasActive =
          ((now & VSMP) != 0) == activeHigh && (delay > 0 || !activeHigh || (now & MCLK) != 0);
      return true;
    }
    if (((held ^ now) & MCLK) == 0) {
      return true;
    }
    boolean startsPixel = false;
    if ((now & MCLK) != 0) {
      boolean active = ((held & VSMP) != 0) == activeHigh;
      delayed = delayed << 1 | (active && !wasActive ? 1 : 0);
      wasActive = active;
      startsPixel = (delayed >> delay & 1) != 0;
    }
    return out.accept(held >> 2, startsPixel);
  }
}
