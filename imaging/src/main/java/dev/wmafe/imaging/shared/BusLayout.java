package dev.wmafe.imaging.shared;

import dev.wmafe.Snapshot;
import dev.wmafe.imaging.internal.bus.BusFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Where a state puts its samples on the pixel bus, for a reader that knows where each pixel starts.
 * Times are in half periods of MCLK, and a ratio is MCLK periods a pixel.
 *
 * @param firstPin the lowest OP pin that carries data
 * @param tagged whether the low four bits of a sample are a zero, its channel and a flag
 * @param latency by ratio: from the edge that starts a pixel to the first slot of its whole copy
 * @param knownLatencies by ratio: each figure for that in the datasheet, which may have none
 */
public record BusLayout(
    int columns,
    int firstPin,
    int pinCount,
    int halvesPerSlot,
    int slotsPerSample,
    boolean bothEdges,
    boolean highByteOnly,
    boolean tagged,
    IntPredicate runsAt,
    IntUnaryOperator latency,
    IntFunction<List<Integer>> knownLatencies) {

  /** Refuses a state whose bus is off or undefined. */
  public static BusLayout of(Snapshot<?> state) {
    return new BusFormat(state).layout();
  }

  /** Turns samples as they were on the bus, sixteen bits each, into codes. */
  public void toCodes(int[] samples) {
    for (int i = 0; (tagged || highByteOnly) && i < samples.length; i++) {
      samples[i] = tagged ? samples[i] >> 4 : samples[i] & 0xFF00;
    }
  }
}
