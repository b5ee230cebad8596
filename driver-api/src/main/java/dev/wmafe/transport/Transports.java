package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Opens a transport by name, from whichever drivers are on the class path. */
public final class Transports {
  private Transports() {}

  /** Opens a port such as {@code ft232h:}, {@code ft232h:FT4XYZ?sck=6MHz} or {@code mock:}. */
  public static Transport open(String port) {
    return open(Port.parse(port));
  }

  /** Opens a port that is in its parts already, whose options may therefore hold any character. */
  public static Transport open(Port port) {
    List<String> schemes = new ArrayList<>();
    for (TransportProvider provider : providers()) {
      if (provider.scheme().equals(port.scheme())) {
        return provider.open(port);
      }
      schemes.add(provider.scheme() + ":");
    }
    throw AfeException.invalid(
        "No driver opens ports that start with '"
            + port.scheme()
            + ":'. "
            + (schemes.isEmpty()
                ? "Add driver-ft232h or driver-mock to the class path."
                : Names.suggestion(port.scheme() + ":", schemes)
                    + "Drivers present: "
                    + String.join(" ", schemes)));
  }

  /** The installed drivers, each of which can list its bridges. */
  public static List<TransportProvider> providers() {
    List<TransportProvider> providers = new ArrayList<>();
    for (TransportProvider provider :
        ServiceLoader.load(TransportProvider.class, Transports.class.getClassLoader())) {
      providers.add(provider);
    }
    return List.copyOf(providers);
  }
}
