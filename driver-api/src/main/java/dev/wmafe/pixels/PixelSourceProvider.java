package dev.wmafe.pixels;

import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.function.Supplier;

/** Opens the pixel sources of one scheme. Found through {@link java.util.ServiceLoader}. */
public interface PixelSourceProvider {
  /** What its names have before the colon, in lower case. */
  String scheme();

  /**
   * Opens a source, and refuses any option that it does not know.
   *
   * @param name written as a port is
   * @param transport gives the transport that programs the chip, or throws if there is none. Most
   *     sources never ask.
   */
  PixelSource open(Port name, Supplier<Transport> transport);
}
