package dev.wmafe.ft232h.shared;

import dev.wmafe.ft232h.internal.Ft232hTransport;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;

/** Opens the FT232H transport on links of the caller's making. */
public final class LinkedTransport {
  private LinkedTransport() {}

  public static Transport open(Port port, UsbLink.Connector bus) {
    return Ft232hTransport.open(port, bus);
  }
}
