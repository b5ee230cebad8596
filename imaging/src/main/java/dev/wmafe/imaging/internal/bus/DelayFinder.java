package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Chooses how to sample a logic capture: by its timing, then the datasheet, then its data. */
final class DelayFinder {
  /** By chance a reading can win by this many bits, and this many times the root of its samples. */
  private static final double LUCK_BITS = 24;

  private static final double LUCK_SIGMAS = 3;

  private final String name;
  private final Head head;
  private final BusFormat bus;
  private final Tally tally;
  private final int ratio;
  private final int latency;
  private final double tickNanos;
  private final boolean timed;
  private final WindowFinder finder;

  /** The latency is in half periods. {@code tickNanos} is NaN if the capture has no time base. */
  DelayFinder(
      String name,
      Head head,
      BusFormat bus,
      Tally tally,
      int ratio,
      int latency,
      double tickNanos) {
    this.name = name;
    this.head = head;
    this.bus = bus;
    this.tally = tally;
    this.ratio = ratio;
    this.latency = latency;
    this.tickNanos = tickNanos;
    timed = !Double.isNaN(tickNanos);
    finder = new WindowFinder(head, bus, ratio, latency, tickNanos);
  }

  HeadReading choose() {
    if (!finder.hasChanges()) {
      return read(finder.beforeTheEdge());
    }
    // A spare slot's last change can show after the next edge, and would blur the window.
    if (bus.hasRestlessSpares() && ratio > bus.columns && finder.settlesBeforeTheEdge()) {
      return read(finder.beforeTheEdge());
    }
    if (timed && bus.highByteOnly && finder.changesTwiceASlot()) {
      throw AfeException.invalid(
          name
              + ": the outputs change twice in a period of MCLK, and with "
              + bus.setup.describe(Role.HIGH_BYTE_ONLY)
              + " they change once. Check the profile, and the probes for glitches.");
    }
    if (!timed && head.changesEveryTick() && head.hasChangesBetweenEdges()) {
      tally.warn(
          "The capture has a row for each change and no times, so the output delay cannot be found."
              + " Each slot is read just before the edge that ends it, which is right only if the"
              + " delay is shorter than a slot. Save it with times.");
    }
    if (head.isOftenUnknown() || (!timed && head.changesEveryTick())) {
      return read(Window.beforeTheEdge(Double.NaN, finder.slot()));
    }
    if (finder.isCoarse() && finder.settlesBeforeTheEdge()) {
      return read(finder.beforeTheEdge());
    }
    List<HeadReading> stable =
        finder.windows().stream().map(this::read).filter(reading -> reading.stable).toList();
    if (!stable.isEmpty()) {
      return settle(stable);
    }
    if (!timed) {
      tally.warn(
          "The capture has no times, and its rows show no stable window. Each slot is read just"
              + " before the edge that ends it, which is right only if MCLK is slow. Save it with"
              + " times, or with three rows or more for each slot.");
    } else if (!finder.settlesBeforeTheEdge()) {
      throw noWindow();
    }
    return read(finder.beforeTheEdge());
  }

  private HeadReading read(Window window) {
    return new HeadReading(head, bus, ratio, latency, window);
  }

  /** The readings are whole slots apart, the shortest delay first. */
  private HeadReading settle(List<HeadReading> readings) {
    int pixels = readings.stream().mapToInt(HeadReading::pixels).min().orElseThrow();
    double[] costs =
        readings.stream()
            .mapToDouble(each -> readings.size() == 1 ? 0 : each.cost(pixels))
            .toArray();
    double lowest = Arrays.stream(costs).min().orElseThrow();
    double luck = LUCK_BITS + LUCK_SIGMAS * Math.sqrt((double) pixels * bus.columns);
    List<HeadReading> fitting = new ArrayList<>();
    for (int i = 0; i < costs.length; i++) {
      if (costs[i] <= lowest + luck) {
        fitting.add(readings.get(i));
      }
    }
    HeadReading chosen = likeliest(fitting);
    // A latency of the user's own already says which slot is meant.
    if (timed && latency == bus.latency(ratio)) {
      warnOfDoubt(chosen, fitting);
    }
    return chosen;
  }

  /** The shortest delay that is not before its edge and does not spoil the first pixel. */
  private HeadReading likeliest(List<HeadReading> fitting) {
    List<HeadReading> causal =
        fitting.stream().filter(each -> each.window.delay > -finder.slot() / 100).toList();
    List<HeadReading> all = causal.isEmpty() ? fitting : causal;
    return all.stream().filter(each -> timed && each.startsEvenly()).findFirst().orElse(all.get(0));
  }

  private void warnOfDoubt(HeadReading chosen, List<HeadReading> fitting) {
    Window window = chosen.window;
    String longest = Quantity.plain(bus.setup.converter().longestDelayNanos(), 3) + " ns";
    if (fitting.size() > 1 && !finder.showsOnlyEdges()) {
      tally.warn(
          "The data does not show which edge of MCLK the outputs follow. A delay of "
              + nanos(window.delay)
              + " is a guess. If the pixels are wrong, capture a scene with some noise, slow MCLK"
              + " down, or give "
              + fitting.stream()
                  .filter(other -> !other.equals(chosen))
                  .map(other -> remedy(other.window, window))
                  .collect(Collectors.joining(" or "))
              + ".");
    } else if (window.delay > finder.limit()) {
      tally.warn(
          "The outputs change "
              + nanos(window.delay)
              + " after MCLK, and the "
              + bus.setup.chip()
              + " takes "
              + longest
              + " at most. Check the load on the bus, and that MCLK is probed at the chip. If the"
              + " pixels are wrong, give "
              + Term.LATENCY
              + ".");
    } else if (finder.allowsAWholeSample(window)) {
      tally.warn(
          "MCLK is so fast that the "
              + bus.setup.chip()
              + "'s delay of up to "
              + longest
              + " can hide a whole sample. "
              + nanos(window.delay)
              + " is assumed. Slow MCLK down, or give "
              + Term.LATENCY
              + ".");
    }
  }

  private String remedy(Window other, Window chosen) {
    int slots = (int) Math.round((other.delay - chosen.delay) / finder.slot());
    return Term.LATENCY
        + " "
        + LatencyFinder.periods(latency + slots * bus.halvesPerSlot())
        + " for "
        + nanos(other.delay);
  }

  AfeException noWindow() {
    double samples = finder.slot() / finder.sample();
    String start = name + ": the outputs have no stable window in which to read them. ";
    if (!timed) {
      return AfeException.invalid(start + "Take three samples or more in each slot.");
    }
    String needed = (long) Math.ceil(3e3 / (finder.slot() * tickNanos) - 0.01) + " MS/s or more";
    return AfeException.invalid(
        start
            + "A slot lasts "
            + nanos(finder.slot())
            + (samples < 2.99
                ? " and has " + Quantity.plain(samples, 3) + " samples. Sample at " + needed
                : ", and they change all through it. Check the probes and their ground, sample at "
                    + needed)
            + ", or slow MCLK down.");
  }

  private String nanos(double ticks) {
    return Quantity.fixed(ticks * tickNanos, 1) + " ns";
  }
}
