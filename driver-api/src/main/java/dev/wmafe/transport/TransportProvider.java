package dev.wmafe.transport;

import java.util.List;
import java.util.ServiceLoader;

/** Opens the ports of one scheme. {@link Transports} finds providers with {@link ServiceLoader}. */
public interface TransportProvider {
  /** The part of a port before its colon, in lower case. */
  String scheme();

  /** Opens a port of this scheme without latching anything into the chip. */
  Transport open(Port port);

  /** The bridges that are attached. Listing must not disturb them. */
  default List<Bridge> list() {
    return List.of();
  }
}
