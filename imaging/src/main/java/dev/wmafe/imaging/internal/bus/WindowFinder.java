package dev.wmafe.imaging.internal.bus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where in a slot the outputs change. An analyser shows a pin's delay as one of two
 * neighbouring numbers of samples, so with more than two samples a slot each change can be traced
 * to its edge. A delay and the same plus a whole slot look alike here: each gets a window.
 */
final class WindowFinder {
  /** Unequal probes can show a change this long before its edge, or after its limit. */
  private static final double PROBE_SKEW_NANOS = 2;

  /** The slots a sample longer or shorter than most that show how the two clocks slide. */
  private static final int FEWEST_SLIPS = 16;

  /** Pins whose delays cover more of a slot than this cannot be put in order. */
  private static final double WIDEST_SKEW = 0.7;

  private final Changes[] pins;
  private final double[] slots;
  private final double sample;
  private final double slot;
  private final double halfPeriod;
  private final int slotsPerSample;
  private final boolean timed;
  private final double longestDelay;
  private final double probeSkew;
  private final int busy;

  /** {@code tickNanos} is NaN if the capture has no time base. */
  WindowFinder(Head head, BusFormat bus, int ratio, int latency, double tickNanos) {
    pins = Changes.of(head, bus, ratio, latency);
    slots = pins[0].slots();
    sample = head.sampleTicks();
    double usual = slots.length == 0 ? 0 : 1.5 * slots[slots.length / 2] + sample;
    slot = Arrays.stream(slots).filter(each -> each <= usual).average().orElse(0);
    slotsPerSample = bus.slotsPerSample();
    halfPeriod = slot / bus.halvesPerSlot();
    timed = !Double.isNaN(tickNanos);
    // With no time base, allow for the most slots that any chip's delay can span.
    longestDelay =
        timed ? bus.setup.converter().longestDelayNanos() / tickNanos : 0.6 * slotsPerSample * slot;
    probeSkew = timed ? Math.min(PROBE_SKEW_NANOS / tickNanos, slot / 8) : slot / 8;
    int most = Arrays.stream(pins).mapToInt(Changes::count).max().orElseThrow();
    busy = Math.max(Math.max(1, Math.min(16, most)), most / 16);
  }

  double slot() {
    return slot;
  }

  double sample() {
    return sample;
  }

  boolean hasChanges() {
    return slot > 0 && Arrays.stream(pins).anyMatch(pin -> pin.count() > 0);
  }

  boolean changesTwiceASlot() {
    return Arrays.stream(pins).anyMatch(Changes::changesTwiceASlot);
  }

  /** The longest delay that a chip within its datasheet can show in this capture. */
  double limit() {
    return longestDelay + Math.max(probeSkew, Math.min(sample, slot / 2));
  }

  /** Whether the delay can be so long that the data could not tell it from a short one. */
  boolean allowsAWholeSample(Window shortest) {
    return timed && shortest.delay + slotsPerSample * slot <= longestDelay;
  }

  /** Whether the capture is too coarse to show any delay, and the chip's is less than a slot. */
  boolean showsOnlyEdges() {
    return longestDelay < slot && sample > 0.9 * halfPeriod;
  }

  /**
   * Whether a slot's last sample is right: the datasheet promises that it comes after the change,
   * and the changes agree.
   */
  boolean settlesBeforeTheEdge() {
    return timed
        && longestDelay + sample <= slot
        && Arrays.stream(pins)
            .map(Changes::lags)
            .allMatch(
                lags -> lags.length == 0 || lags[lags.length * 99 / 100] < longestDelay + sample);
  }

  Window beforeTheEdge() {
    double delay =
        Arrays.stream(pins)
            .flatMapToDouble(pin -> Arrays.stream(pin.lags()))
            .average()
            .orElse(Double.NaN);
    return Window.beforeTheEdge(delay, slot);
  }

  /** Whether some slots have only two samples, or fewer. */
  boolean isCoarse() {
    return slots[slots.length / 200] < 2.5 * sample;
  }

  /** One for each delay that the datasheet allows, shortest first; none if nothing is stable. */
  List<Window> windows() {
    double reach = timed ? Math.min(Math.max(slot, limit()), slotsPerSample * slot) : slot;
    double[] centres = new double[pins.length];
    Arrays.setAll(
        centres, pin -> pins[pin].count() < busy ? Double.NaN : pins[pin].fit(0, reach, slot));
    if ((isCoarse() && !canTraceCoarsely(centres)) || !gather(centres)) {
      return List.of();
    }
    Window found = window(centres, 0);
    int first = (int) Math.ceil((-probeSkew - found.delay) / slot);
    List<Window> windows = new ArrayList<>();
    for (int shift = first; shift < first + slotsPerSample; shift++) {
      if (shift == first || found.delay + shift * slot <= limit()) {
        windows.add(shift == 0 ? found : window(centres, shift));
      }
    }
    return windows;
  }

  /** With about two samples a slot, a late change looks like an early one until the clocks slip. */
  private boolean canTraceCoarsely(double[] centres) {
    boolean steady = true;
    for (int pin = 0; pin < pins.length; pin++) {
      if (!Double.isNaN(centres[pin])) {
        double[] errors = pins[pin].errors(centres[pin], slot);
        Arrays.sort(errors);
        int strays = errors.length / 1000;
        steady &=
            errors.length == 0 || errors[errors.length - 1 - strays] - errors[strays] < sample / 2;
      }
    }
    double shortest = slots[slots.length / 200];
    long slips =
        Arrays.stream(slots)
            .filter(each -> each > shortest + sample / 2 && each < shortest + 2.5 * sample)
            .count();
    return steady || (slot > 2.02 * sample && shortest > 1.5 * sample && slips >= FEWEST_SLIPS);
  }

  /** Moves pins by whole slots until they are close together. Returns whether one way is best. */
  private boolean gather(double[] centres) {
    double[] phases =
        Arrays.stream(centres)
            .filter(centre -> !Double.isNaN(centre))
            .map(centre -> centre % slot)
            .sorted()
            .toArray();
    double widest = 0;
    double second = 0;
    double earliest = 0;
    for (int i = 0; i < phases.length; i++) {
      double gap = phases[i] - (i == 0 ? phases[phases.length - 1] - slot : phases[i - 1]);
      second = Math.max(second, Math.min(gap, widest));
      earliest = gap > widest ? phases[i] : earliest;
      widest = Math.max(widest, gap);
    }
    double middle = earliest + (slot - widest) / 2;
    for (int pin = 0; pin < centres.length; pin++) {
      centres[pin] += slot * Math.rint((middle - centres[pin]) / slot);
    }
    return slot - widest < WIDEST_SKEW * slot && widest > 1.2 * second;
  }

  /** A pin that seldom changes is looked for near the others. */
  private Window window(double[] near, int shift) {
    double middle = Arrays.stream(near).filter(each -> !Double.isNaN(each)).average().orElseThrow();
    double[] centres = new double[pins.length];
    double sum = 0;
    int count = 0;
    for (int pin = 0; pin < pins.length; pin++) {
      double around = (Double.isNaN(near[pin]) ? middle : near[pin]) + shift * slot;
      centres[pin] =
          pins[pin].count() == 0
              ? around
              : pins[pin].fit(around - slot / 4, around + slot / 3.9, slot);
      for (double error : pins[pin].errors(centres[pin], slot)) {
        sum += centres[pin] + error;
        count++;
      }
    }
    return new Window(centres, count == 0 ? middle + shift * slot : sum / count, slot);
  }
}
