package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Bridge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Picks a bridge on the real USB bus. */
public final class LibUsbConnector implements UsbLink.Connector {
  private final String scheme;
  private final String role;
  private String wanted;
  private boolean connectedBefore;

  /** {@code name} is a serial number, {@code @BUS-PORT}, or empty for the only bridge. */
  public LibUsbConnector(String name) {
    this(name, "ft232h:", "port");
  }

  /** For a chip that messages call the {@code role}, with a name that starts with this scheme. */
  public LibUsbConnector(String name, String scheme, String role) {
    this.scheme = scheme;
    this.role = role;
    wanted = name;
  }

  public static List<Bridge> list() {
    try (UsbBus bus = UsbBus.scan()) {
      List<Bridge> bridges = new ArrayList<>();
      for (UsbBus.Found found : bus.bridges()) {
        Optional<String> problem =
            found.openError() == 0
                ? Optional.empty()
                : Optional.ofNullable(found.whyNot(found.openError()).getMessage());
        for (int channel = 0; channel < found.model().mpsseChannels; channel++) {
          String option =
              found.model().mpsseChannels == 1 ? "" : "?channel=" + (char) ('A' + channel);
          bridges.add(
              new Bridge(
                  "ft232h:" + bus.nameOf(found) + option,
                  found.model() + " at USB " + found.location().substring(1),
                  problem));
        }
      }
      return List.copyOf(bridges);
    }
  }

  /** The name of the bridge that {@link #connect} would claim. */
  public String find() {
    try (UsbBus bus = UsbBus.scan()) {
      return bus.nameOf(pick(bus));
    }
  }

  /** What {@link #connect} would find. */
  public FtdiModel model() {
    try (UsbBus bus = UsbBus.scan()) {
      return pick(bus).model();
    }
  }

  @Override
  public UsbLink connect(int channel) {
    UsbBus bus = UsbBus.scan();
    try {
      UsbBus.Found found = pick(bus);
      found.model().requireMpsse(channel);
      UsbLink link = LibUsbLink.claim(bus, found, channel);
      // A reconnection must never land on another board.
      wanted = link.adapter().name();
      connectedBefore = true;
      return link;
    } catch (RuntimeException e) {
      bus.close();
      throw e;
    }
  }

  private UsbBus.Found pick(UsbBus bus) {
    List<UsbBus.Found> matches = new ArrayList<>();
    StringJoiner attached = new StringJoiner("");
    for (UsbBus.Found found : bus.bridges()) {
      attached.add("\n  " + scheme + bus.nameOf(found) + "  (" + found.model() + ")");
      if (wanted.isEmpty()
          || wanted.equalsIgnoreCase(found.serial())
          || wanted.equals(found.location())) {
        matches.add(found);
      }
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (matches.size() > 1) {
      throw AfeException.invalid(
          "Several bridges are attached. Name one as the " + role + ":" + attached);
    }
    for (UsbBus.Found found : bus.bridges()) {
      // Its serial number cannot be read, so it may well be the one that is wanted.
      if (found.openError() != 0 && !wanted.startsWith("@")) {
        throw found.whyNot(found.openError());
      }
    }
    if (connectedBefore) {
      throw new UsbFailure(UsbFailure.Status.NO_DEVICE, "not on the bus")
          .explain("The bridge " + wanted);
    }
    throw new AfeException(
        AfeException.Kind.NO_BRIDGE,
        bus.bridges().isEmpty()
            ? "No FT232H, FT2232H or FT4232H is attached. Plug one in, and check that the cable"
                + " carries data. To work without hardware, use the port mock:."
            : "No bridge named " + Names.quote(wanted) + " is attached. These are:" + attached);
  }
}
