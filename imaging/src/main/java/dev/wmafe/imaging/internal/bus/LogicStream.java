package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.OutputTiming;
import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Is fed the levels of the pixel bus, and puts out pixels, in bounded memory. It holds back the
 * first ones until it has learned the ratio, the output delay and the latency from them.
 */
public final class LogicStream implements LogicFile.Listener {
  private static final int LONGEST_RATIO = 2048;
  private static final int BLOCK = 4096;

  private final String name;
  private final BusFormat bus;
  private final Tally tally;
  private final OptionalInt expectedRatio;
  private final OptionalInt givenLatency;
  private final Head head;
  private double tickNanos = Double.NaN;
  private long lastTime;
  private @Nullable Run run;

  /** Messages call the capture {@code name}. The latency is in half periods. */
  public LogicStream(
      String name,
      BusFormat bus,
      Tally tally,
      OptionalInt expectedRatio,
      OptionalInt givenLatency) {
    this.name = name;
    this.bus = bus;
    this.tally = tally;
    this.expectedRatio = expectedRatio;
    this.givenLatency = givenLatency;
    head = new Head(bus);
  }

  @Override
  public void tickLasts(double seconds) {
    tickNanos = seconds > 0 ? seconds * 1e9 : Double.NaN;
  }

  /** The bits are those of {@link BusClocks#channels}. */
  @Override
  public boolean levels(long time, int bits) {
    lastTime = time;
    if (run != null) {
      run.sampler.levels(time, bits);
    } else {
      head.add(time, bits);
      if (head.isFull()) {
        run = start();
      }
    }
    return true;
  }

  /** Puts out the last pixels, the timing and the warnings. */
  public void finish() {
    (run == null ? start() : run).finish();
  }

  private Run start() {
    int ratio = ratio();
    int assumed = givenLatency.orElse(bus.latency(ratio));
    DelayFinder delays = new DelayFinder(name, head, bus, tally, ratio, assumed, tickNanos);
    HeadReading reading = delays.choose();
    if (bus.bothEdges) {
      checkBothEdges(reading, assumed);
    }
    int latency =
        givenLatency.orElseGet(() -> new LatencyFinder(bus, tally).latency(ratio, reading.slots));
    Run started = new Run(delays, reading.window, ratio, latency);
    head.replay(started.sampler);
    return started;
  }

  private void checkBothEdges(HeadReading reading, int latency) {
    if (bus.halvesPerSlot() == 1 && reading.skipsAlternateSlots()) {
      tally.warn(
          "The outputs change on only one edge of MCLK, and the profile has a byte on each. The"
              + " pixels are wrong unless the chip had "
              + bus.setup.describe(Role.LEGACY_TIMING)
              + " and "
              + bus.setup.describe(Role.HIGH_BYTE_ONLY)
              + ".");
    }
    if (givenLatency.isEmpty() && head.vsmpFallsLate()) {
      tally.warn(
          "VSMP falls while MCLK is high, and should fall before MCLK rises. The latency is counted"
              + " from the next rise. If only the probes make it look late, give "
              + Term.LATENCY
              + " "
              + LatencyFinder.periods(latency - 2)
              + ".");
    }
  }

  /** Names the timing, on a chip that has two. */
  private String timing() {
    return bus.setup.has(Role.LEGACY_TIMING)
        ? " with " + bus.setup.describe(Role.LEGACY_TIMING)
        : "";
  }

  private int ratio() {
    if (head.pulses() == 0 || (head.pulses() == 1 && expectedRatio.isEmpty())) {
      throw AfeException.invalid(
          name
              + ": "
              + (head.hasClock() ? "VSMP shows no pixels" + timing() : "MCLK never changes")
              + ". Check the probes and "
              + Term.CHANNELS
              + ", and sample at "
              + neededRate());
    }
    int ratio = head.ratio().orElseGet(expectedRatio::getAsInt);
    if (ratio > LONGEST_RATIO || !bus.runsAt(ratio)) {
      throw AfeException.invalid(
          name
              + ": VSMP comes every "
              + Numbers.count(ratio, "MCLK period")
              + ", and the "
              + bus.setup.chip()
              + " has no such mode for "
              + Numbers.count(bus.columns, "colour")
              + " a pixel"
              + timing()
              + ". Check the profile, and sample at "
              + neededRate());
    }
    if (expectedRatio.orElse(ratio) != ratio) {
      tally.warn(
          "The capture has "
              + ratio
              + " MCLK periods a pixel, and the profile "
              + expectedRatio.getAsInt()
              + ". Going by the capture.");
    }
    return ratio;
  }

  private String neededRate() {
    return (bus.halvesPerSlot() == 1 ? "six" : "four") + " times MCLK or more.";
  }

  /** The decoding, once its settings are known. */
  private final class Run {
    private final DelayFinder delays;
    private final Window window;
    private final Framing framing;
    private final PixelGatherer gatherer;
    private final Sampler sampler;
    private final int[] samples = new int[bus.columns * BLOCK];
    private int count;

    Run(DelayFinder delays, Window window, int ratio, int latency) {
      this.delays = delays;
      this.window = window;
      framing = bus.slots(ratio, 0);
      gatherer = new PixelGatherer(bus, ratio, window, (framing.span + 1) / 2, this::pixel);
      int skipped = bus.repeatedSlots(ratio) * bus.halvesPerSlot();
      sampler = new Sampler(bus, window, latency + skipped, gatherer);
    }

    private void pixel(byte[] slots) {
      for (int column = 0; column < bus.columns; column++) {
        samples[count * bus.columns + column] = framing.sample(slots, 0, column);
      }
      if (++count == BLOCK) {
        flush();
      }
    }

    private void flush() {
      if (gatherer.irregular.isUnstable()) {
        throw delays.noWindow();
      }
      tally.accept(samples, count);
      count = 0;
    }

    void finish() {
      sampler.finish(lastTime, head.sampleTicks());
      flush();
      // Read just before an edge, a slot is as far from the next change as the delay is long.
      double margin =
          window.isBeforeTheEdge()
              ? Math.min(window.delay, window.slot - window.delay)
              : gatherer.margin();
      tally.timed(new OutputTiming(nanos(window.delay), nanos(margin)));
      gatherer.irregular.warnings().forEach(tally::warn);
      if (gatherer.unfinished() > 0) {
        tally.cutShort(
            "The capture ends before its last "
                + Numbers.count(gatherer.unfinished(), "pixel")
                + " came out of the chip.");
      }
    }

    private OptionalDouble nanos(double ticks) {
      double nanos = ticks * tickNanos;
      return Double.isFinite(nanos) ? OptionalDouble.of(nanos) : OptionalDouble.empty();
    }
  }
}
