package dev.wmafe.remote.internal;

import com.google.gson.JsonObject;
import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Gpio;
import java.util.List;

/** The spare pins of the server's bridge. */
final class ServerPins implements Gpio {
  private final ServerTransport server;
  private final List<String> names;

  ServerPins(ServerTransport server, List<String> names) {
    this.server = server;
    this.names = names;
  }

  @Override
  public List<String> pins() {
    return names;
  }

  @Override
  public void set(String pin, boolean high) {
    put(pin, high ? "1" : "0");
  }

  @Override
  public void release(String pin) {
    put(pin, "in");
  }

  @Override
  public boolean get(String pin) {
    JsonObject levels = server.ask("GET", path(pin), null).getAsJsonObject("pins");
    return levels.asMap().values().iterator().next().getAsInt() != 0;
  }

  private void put(String pin, String level) {
    JsonObject body = new JsonObject();
    body.addProperty("level", level);
    server.ask("PUT", path(pin), body);
  }

  private String path(String pin) {
    if (!pin.matches("\\w[\\w.-]*")) {
      throw AfeException.invalid(
          Names.quote(pin) + " is not a spare pin. Choose from " + String.join(", ", names) + ".");
    }
    return "pins/" + pin;
  }
}
