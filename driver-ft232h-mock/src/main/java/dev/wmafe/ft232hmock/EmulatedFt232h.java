package dev.wmafe.ft232hmock;

import dev.wmafe.ft232h.shared.LinkedTransport;
import dev.wmafe.ft232hmock.shared.EmulatedLink;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;

/**
 * The transport that {@code ft232h:} opens, with an {@link EmulatedFtdi} in place of libusb. Inject
 * USB faults into the emulator and board faults into its board. Deadlines run on simulated time, so
 * a timeout costs a test nothing.
 */
public final class EmulatedFt232h {
  private EmulatedFt232h() {}

  /** Opens channel A with the standard wiring. */
  public static Transport open(EmulatedFtdi ftdi) {
    return open(ftdi, "ft232h:");
  }

  /** Opens with the options of a port, such as {@code ft232h:?sck=max&sen=D4}. */
  public static Transport open(EmulatedFtdi ftdi, String port) {
    return LinkedTransport.open(Port.parse(port), channel -> new EmulatedLink(ftdi, channel));
  }
}
