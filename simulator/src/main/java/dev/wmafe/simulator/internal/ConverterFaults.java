package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.BusFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What is wrong with a chip's analogue path, and with the wires from its pixel bus. */
public final class ConverterFaults {
  /** By channel. */
  public final double[] gainFactor = {1, 1, 1};

  public final double[] offsetVolts = new double[3];
  public final double[] noiseFactor = {1, 1, 1};

  /** By channel, the bits of a code that never reach its amplifier or its offset DAC. */
  public final int[] deadGainBits = new int[3];

  public final int[] deadOffsetBits = new int[3];
  public int deadClampBits;

  private final List<IntUnaryOperator> wires = new ArrayList<>();

  public void addWireFault(IntUnaryOperator levelsSeen) {
    wires.add(levelsSeen);
  }

  boolean hasWireFaults() {
    return !wires.isEmpty();
  }

  ConverterFaults wiresAsTheyAre() {
    ConverterFaults copy = new ConverterFaults();
    copy.wires.addAll(wires);
    return copy;
  }

  /** The levels at the far end of the bus, given those at the chip. */
  int throughTheWires(int levels) {
    int seen = levels;
    for (int i = 0; i < wires.size(); i++) {
      seen = wires.get(i).applyAsInt(seen);
    }
    return seen;
  }

  /** A sample as it is put together again at the far end. */
  int throughTheWires(int sample, int channel, BusFormat format) {
    int code = sample & ~ChannelLaw.OVER_RANGE;
    int used = format.usedPins();
    int bits = 0;
    for (int slot = 0; slot < format.slotsPerSample(); slot++) {
      int word = throughTheWires(format.word(code, code != sample, channel, slot)) & used;
      bits = bits << Integer.bitCount(used) | word >> Integer.numberOfTrailingZeros(used);
    }
    return format == BusFormat.TAGGED_BYTES ? bits >> 4 : bits;
  }
}
