package dev.wmafe.ft232h;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.internal.Ft232hTransport;
import dev.wmafe.ft232h.internal.Playback;
import dev.wmafe.ft232h.internal.UsbLogReader;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.ServiceLoader;

/**
 * Opens {@code replay:FILE}: the FT232H transport, with a log from {@code ft232h:?record=FILE} in
 * place of USB. The same calls then have the same outcome, failures included. A transfer that is
 * not the log's next is a failure of kind {@code BRIDGE}, and so is closing before its end.
 */
public final class ReplayProvider implements TransportProvider {
  /** For {@link ServiceLoader}. */
  public ReplayProvider() {}

  @Override
  public String scheme() {
    return "replay";
  }

  @Override
  public Transport open(Port port) {
    if (port.name().isEmpty() || !port.options().isEmpty()) {
      throw AfeException.invalid(
          "replay: takes the name of a USB log and no options, as in replay:usb.log.");
    }
    Playback playback = new Playback(new UsbLogReader(Names.path(port.name())));
    return Ft232hTransport.open(playback.port(), playback);
  }
}
