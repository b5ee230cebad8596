package dev.wmafe.serial;

import dev.wmafe.serial.internal.PortList;
import dev.wmafe.serial.internal.SerialTransport;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Opens {@code serial:/dev/ttyACM0} or {@code serial:COM3}, where an Arduino runs the afe-bridge
 * sketch. The options are {@code baud} and {@code sdo}. The native library loads on first use.
 */
public final class SerialProvider implements TransportProvider {
  /** For {@link ServiceLoader}. */
  public SerialProvider() {}

  @Override
  public String scheme() {
    return "serial";
  }

  @Override
  public Transport open(Port port) {
    return SerialTransport.open(port);
  }

  @Override
  public Optional<String> idOf(Port port) {
    return Optional.of(SerialTransport.idOf(port));
  }

  @Override
  public List<Bridge> list() {
    return PortList.usbPorts().stream()
        .map(
            port ->
                new Bridge(
                    "serial:" + port.name(),
                    port.product() + ", a serial port that may have the sketch",
                    Optional.empty()))
        .toList();
  }
}
