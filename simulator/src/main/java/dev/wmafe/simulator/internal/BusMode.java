package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.BusFormat;

/**
 * What the registers say of the clock pins and the bus, at any ratio.
 *
 * @param samples in a pixel
 * @param detectsEdge whether an edge of VSMP marks a pixel, in place of its level
 * @param samplingDelay MCLK periods from the rising edge that sees VSMP to the sample
 * @param outputDelay the longest, in picoseconds
 */
record BusMode(
    int samples,
    boolean singleRate,
    boolean detectsEdge,
    boolean vsmpActiveHigh,
    int samplingDelay,
    BusFormat format,
    PixelBus.Outputs outputs,
    long outputDelay) {

  boolean changesOnRisingMclk() {
    return singleRate || format.slotsPerSample() > 2;
  }
}
