package dev.wmafe.simulator.internal;

import java.util.ArrayList;
import java.util.List;

/** A wiring as pin masks. A mask of 0 is no wire, and OEB is then tied low. */
public record Harness(int senMask, int oebMask, boolean sdo, boolean pullDown, Pixels pixels) {
  /** The converter's and the sensor's wires. The bus is listed from OP0. */
  public record Pixels(
      int mclkMask, int vsmpMask, List<Integer> opMasks, int sensorClockMask, int sensorStartMask) {
    public static final Pixels NONE = new Pixels(0, 0, List.of(), 0, 0);
  }

  /** Of every wire that can be moved. */
  public List<Integer> masks() {
    List<Integer> masks = new ArrayList<>(pixels.opMasks());
    masks.addAll(List.of(senMask, oebMask, pixels.mclkMask(), pixels.vsmpMask()));
    masks.addAll(List.of(pixels.sensorClockMask(), pixels.sensorStartMask()));
    return masks;
  }
}
