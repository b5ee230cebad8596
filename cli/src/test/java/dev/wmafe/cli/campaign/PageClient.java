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
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Makes the page's requests to a real server on loopback. */
final class PageClient implements AutoCloseable {
  /** {@code view} is what the page shows afterwards. */
  record Answer(boolean done, JsonObject view) {}

  private final BenchServer server;

  PageClient(Board board, Chip<?> chip) {
    server = new BenchServer(board, chip, board.lineSource(), 0);
  }

  /** {@code route} is a method and a path. */
  Answer change(String route, String body) {
    return new Answer(request(route, body).isPresent(), view());
  }

  Answer set(String setting) {
    String[] sides = setting.split("=");
    return change("PATCH fields", "{\"%s\": \"%s\"}".formatted(sides[0], sides[1]));
  }

  /** Like the page, it sends no byte to a chip whose state is not known. */
  Answer write(String write) {
    String[] sides = write.split("=");
    JsonObject view = view();
    String status = view.get("status").getAsString();
    return status.equals("unknown")
            || (status.equals("doubt") && !view.get("can_read").getAsBoolean())
        ? new Answer(false, view)
        : change("PATCH registers", "{\"0x%s\": \"0x%s\"}".formatted(sides[0], sides[1]));
  }

  JsonObject view() {
    return request("GET view", "").orElseThrow();
  }

  /** Returns the outcome that the page ends up showing, or nothing if it was refused. */
  Optional<String> calibrate(Targets targets) {
    String wish =
        "{\"kind\": \"calibrate\", \"black\": %d, \"white\": %d}"
            .formatted(targets.black(), targets.white());
    Optional<JsonObject> job = request("POST jobs", wish);
    while (job.isPresent() && job.get().get("status").getAsString().equals("running")) {
      LockSupport.parkNanos(500_000);
      job = Optional.of(request("GET jobs/" + job.get().get("id"), "").orElseThrow());
    }
    return job.map(ended -> ended.get("summary").getAsString());
  }

  /** Nothing if the board refused or failed. Any other problem is a bug. */
  private Optional<JsonObject> request(String route, String body) {
    String head =
        "%s HTTP/1.0\r\nHost: 127.0.0.1\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n"
            .formatted(
                route.replace(" ", " /api/v1/"),
                server.token(),
                body.getBytes(StandardCharsets.UTF_8).length);
    try (Socket socket = new Socket("127.0.0.1", server.tcpPort())) {
      socket.setSoLinger(true, 0); // so that a long campaign does not run out of ports
      socket.getOutputStream().write((head + body).getBytes(StandardCharsets.UTF_8));
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split("\r\n\r\n", 2);
      if (!reply[0].matches("(?s)HTTP/\\S+ (20[02]|40[09]|42[23]|50[0234]) .*")
          || reply[1].contains("\"unexpected\"")) {
        throw new AssertionError(route + " was answered with " + String.join("\n", reply));
      }
      return reply[0].contains("problem+json")
          ? Optional.empty()
          : Optional.of(JsonParser.parseString(reply[1]).getAsJsonObject());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
