package dev.wmafe.transport;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Opens the ports of one scheme. {@link Transports} finds providers with {@link ServiceLoader}. */
public interface TransportProvider {
  /** The part of a port before its colon, in lower case. */
  String scheme();

  /** Opens a port of this scheme without latching anything into the chip. */
  Transport open(Port port);

  /**
   * The {@link Transport#id} that opening this port would give, found without disturbing a bridge
   * that another program holds. It shows that two spellings of a port mean one board, so that a
   * command finds the server that holds it. Empty if it cannot be told.
   */
  default Optional<String> idOf(Port port) {
    return Optional.empty();
  }

  /** The bridges that are attached. Listing must not disturb them. */
  default List<Bridge> list() {
    return List.of();
  }
}
