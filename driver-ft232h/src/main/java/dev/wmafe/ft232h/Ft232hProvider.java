package dev.wmafe.ft232h;

import dev.wmafe.ft232h.internal.Ft232hTransport;
import dev.wmafe.ft232h.internal.LibUsbConnector;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Opens {@code ft232h:}, {@code ft232h:SERIAL} and {@code ft232h:@BUS-PORT}, with the options
 * {@code sck}, {@code sen}, {@code oeb}, {@code sdo}, {@code channel}, {@code record} (a file to
 * log the USB traffic in) and {@code note} (a comment for that log). The native library loads on
 * first use.
 */
public final class Ft232hProvider implements TransportProvider {
  /** For {@link ServiceLoader}. */
  public Ft232hProvider() {}

  @Override
  public String scheme() {
    return "ft232h";
  }

  @Override
  public Transport open(Port port) {
    return Ft232hTransport.open(port, new LibUsbConnector(port.name()));
  }

  @Override
  public Optional<String> idOf(Port port) {
    return Optional.of(Ft232hTransport.idOf(port, new LibUsbConnector(port.name()).find()));
  }

  @Override
  public List<Bridge> list() {
    return LibUsbConnector.list();
  }
}
