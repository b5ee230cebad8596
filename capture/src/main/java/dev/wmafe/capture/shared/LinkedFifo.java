package dev.wmafe.capture.shared;

import dev.wmafe.capture.internal.FifoSource;
import dev.wmafe.ft232h.shared.FtdiFifo;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.transport.Port;

/** Opens {@code fifo:} on links of the caller's making, for tests and benchmarks. */
public final class LinkedFifo {
  private LinkedFifo() {}

  public static PixelSource open(String name, FtdiModel model, UsbLink.Connector bus) {
    return new FifoSource(
        Port.parse(name),
        (serial, channel, synchronous) -> new FtdiFifo(bus, () -> model, channel, synchronous));
  }
}
