package dev.wmafe.cli.campaign;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.imaging.Targets;
import dev.wmafe.web.shared.BenchServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Makes the page's requests to a real server on loopback. */
final class PageClient implements AutoCloseable {
  /** {@code view} is what the page shows afterwards. */
  record Answer(boolean done, JsonObject view) {}

  private final BenchServer server;
  private final URI address;

  PageClient(Board board, Chip<?> chip) {
    server = new BenchServer(board, chip, board.lineSource(), 0);
    address = URI.create(server.address());
  }

  Answer post(String route, String body) {
    return request("POST", route, body);
  }

  Answer set(String setting) {
    String[] sides = setting.split("=");
    return post("set", "{'values': {'" + sides[0] + "': '" + sides[1] + "'}}");
  }

  JsonObject view() {
    return request("GET", "view", "").view();
  }

  /** Returns the outcome that the page ends up showing, or nothing if it was refused. */
  Optional<String> calibrate(Targets targets) {
    String values = "{'black': '" + targets.black() + "', 'white': '" + targets.white() + "'}";
    Answer answer = post("calibrate", "{'values': " + values + "}");
    for (JsonObject view = answer.view(); answer.done(); view = view()) {
      JsonObject calibration = view.getAsJsonObject("work").getAsJsonObject("calibration");
      if (!calibration.get("running").getAsBoolean()) {
        return Optional.of(calibration.get("message").getAsString());
      }
      LockSupport.parkNanos(500_000);
    }
    return Optional.empty();
  }

  private Answer request(String method, String route, String body) {
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    String head =
        "%s /internal/%s HTTP/1.0\r\nHost: %s\r\nX-Afe-Token: %s\r\nContent-Length: %d\r\n\r\n"
            .formatted(
                method,
                route,
                address.getAuthority(),
                address.getQuery().replace("token=", ""),
                bytes.length);
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoLinger(true, 0); // so that a long campaign does not run out of ports
      socket.getOutputStream().write((head + body).getBytes(StandardCharsets.UTF_8));
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split("\r\n\r\n", 2);
      if (!reply[0].matches("(?s)HTTP/\\S+ (200|409) .*")) {
        throw new AssertionError(route + " was answered with " + String.join("\n", reply));
      }
      JsonObject json = JsonParser.parseString(reply[1]).getAsJsonObject();
      return json.has("error")
          ? new Answer(false, json.getAsJsonObject("view"))
          : new Answer(true, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
