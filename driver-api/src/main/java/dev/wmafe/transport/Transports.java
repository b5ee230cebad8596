package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.shared.plugins.Providers;
import java.util.List;

/** Opens a transport by name, from whichever drivers are on the class path. */
public final class Transports {
  private Transports() {}

  /** Opens a port such as {@code ft232h:}, {@code ft232h:FT4XYZ?sck=6MHz} or {@code mock:}. */
  public static Transport open(String port) {
    return open(Port.parse(port));
  }

  /**
   * Opens a port that is in its parts already, whose options may therefore hold any character. A
   * provider that cannot be loaded does not stop the others' ports from opening.
   */
  public static Transport open(Port port) {
    return Providers.load().open(port);
  }

  /**
   * The installed drivers, each of which can list its bridges.
   *
   * @throws AfeException if one cannot be loaded
   */
  public static List<TransportProvider> providers() {
    Providers providers = Providers.load();
    providers.requireAllLoaded("");
    return providers.working();
  }
}
