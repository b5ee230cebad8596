package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The steps that clock one pixel into the chip, and read whichever slots pass meanwhile. Edges of
 * MCLK are counted from 0, and the even ones fall. One step covers every chip's limits for the
 * width of MCLK and the set-up and hold of VSMP.
 */
final class PixelClock {
  /** What is allowed for the bridge's input, beyond the chip's output delay. */
  private static final int INPUT_SET_UP_NANOS = 10;

  /** A contact sensor's output takes about 100 ns to follow its clock. */
  private static final int SENSOR_STEPS = 3;

  /** What the sensor's pins do during a pixel. */
  enum Sensor {
    STILL,
    CLOCKED,
    STARTED
  }

  private final BusLayout bus;
  private final PinSequencer.Wires wires;
  private final Optional<VsmpDetection> detection;
  private final int edges;
  private final int waits;

  PixelClock(Snapshot<?> state, BusLayout bus, PinSequencer.Wires wires) {
    this.bus = bus;
    this.wires = wires;
    Setup<?> setup = new Setup<>(state);
    detection = VsmpDetection.of(state);
    // 6:1 suits every other setting, and its latency is the best known.
    edges =
        2 * (bus.bothEdges() ? Math.max(2, bus.columns()) : setup.isOn(Role.TWO_TO_ONE) ? 2 : 6);
    double delay = setup.converter().longestDelayNanos() + INPUT_SET_UP_NANOS;
    // The edge in the middle of a slot is itself a wait, unless the outputs can move on it.
    waits =
        (int) Math.ceil(delay / PinSequencer.STEP_NANOS)
            - (bus.bothEdges() ? 0 : bus.halvesPerSlot() - 1);
    if (!bus.runsAt().test(ratio())) {
      throw AfeException.invalid(
          "With %s the %s converts only one colour a pixel. Turn that off, or choose one colour."
              .formatted(setup.describe(Role.TWO_TO_ONE), state.chip()));
    }
  }

  int ratio() {
    return edges / 2;
  }

  /** Pixels before the first that counts, in which the chip finds the rhythm of VSMP. */
  int leadIn() {
    return 3 + 2 * detection.map(VsmpDetection::delay).orElse(0) / edges;
  }

  /** The edge, counted from the start of its pixel, after which a slot is read. */
  int edgeToRead(int latency, int slot) {
    return (bus.bothEdges() ? 3 : 1) + latency + (slot + 1) * bus.halvesPerSlot() - 1;
  }

  int edges() {
    return edges;
  }

  /** Reads this many slots of each pixel. */
  int[] steps(int latency, int slots, Sensor sensor) {
    boolean[] reads = new boolean[edges];
    IntStream.range(0, slots).forEach(slot -> reads[edgeToRead(latency, slot) % edges] = true);
    IntStream.Builder steps = IntStream.builder();
    int start = sensor == Sensor.STARTED ? wires.sensorStart() : 0;
    int held = sensor == Sensor.STILL ? 0 : wires.sensorClock() | start;
    // The last pixel left MCLK high.
    int between = clocks(edges - 1);
    if (held != 0) {
      steps.add(between | start);
      hold(steps, between | held, SENSOR_STEPS);
    }
    for (int edge = 0; edge < edges; edge++) {
      int levels = clocks(edge) | held;
      steps.add(levels);
      if (reads[edge]) {
        hold(steps, levels, waits);
        steps.add(PinSequencer.READ);
      }
      if (bus.bothEdges()) {
        pulseBetweenEdges(steps, edge, levels);
      }
    }
    if (held != 0) {
      hold(steps, between | start, SENSOR_STEPS);
      steps.add(between);
    }
    return steps.build().toArray();
  }

  /** With a word on each edge, VSMP straddles a falling edge and RSMP comes before it. */
  private void pulseBetweenEdges(IntStream.Builder steps, int edge, int levels) {
    if (edge == 0 && wires.others() != 0) {
      steps.add(levels | wires.others()).add(levels);
    } else if (edge == 1 || edge == 2) {
      steps.add(levels ^ wires.vsmp());
    }
  }

  /** Otherwise VSMP moves as MCLK falls, so that edge 1 is the one that starts the pixel. */
  private int clocks(int edge) {
    boolean vsmp =
        bus.bothEdges()
            ? edge == 2
            : detection
                .map(square -> ((edge + 2 * square.delay()) % edges < ratio()) == square.rising())
                .orElse(edge < 2);
    return (edge % 2 == 0 ? 0 : wires.mclk()) | (vsmp ? wires.vsmp() : 0);
  }

  private static void hold(IntStream.Builder steps, int levels, int count) {
    IntStream.range(0, count).forEach(step -> steps.add(levels));
  }
}
