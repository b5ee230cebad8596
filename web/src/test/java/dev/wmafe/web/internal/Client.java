package dev.wmafe.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.web.shared.BenchServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * Calls the API over a bare socket, so that a test can send half a request or never read. A route
 * is a method and a path. In a body, ' stands for ". Every answer is held to openapi.json.
 */
record Client(int port, Map<String, String> headers) {
  private static final int PATIENCE_MILLIS = 30_000;

  record Answer(int status, Map<String, String> headers, String body) {
    JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }

    /** The value at a path with dots in it, as text. */
    String at(String path) {
      JsonElement value = json();
      for (String name : path.split("\\.", -1)) {
        value =
            value.isJsonArray()
                ? value.getAsJsonArray().get(Integer.parseInt(name))
                : value.getAsJsonObject().get(name);
      }
      return value.isJsonPrimitive() ? value.getAsString() : value.toString();
    }

    /** Asserts that it is this problem, and returns the detail. */
    String problem(int expected, String kind) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(at("kind")).as(body).isEqualTo(kind);
      assertThat(at("status")).isEqualTo("" + expected);
      return at("detail");
    }
  }

  Client(int port, String token) {
    this(port, Map.of("Host", "127.0.0.1:" + port, "Authorization", "Bearer " + token));
  }

  Client(BenchServer server) {
    this(server.tcpPort(), server.token());
  }

  /** An empty value leaves the header out. */
  Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    more.values().remove("");
    return new Client(port, more);
  }

  Client under(String lease) {
    return with("Afe-Lease", lease);
  }

  String lease(String holder) {
    return ok("POST leases", "{'holder': '" + holder + "', 'seconds': 60}").at("id");
  }

  Answer get(String path) {
    return ok("GET " + path, "");
  }

  Answer ok(String route, String body) {
    Answer answer = send(route, body);
    assertThat(answer.status).as("%s: %s", route, answer.body).isBetween(200, 204);
    return answer;
  }

  Answer send(String route, String body) {
    return start(route, body).answer();
  }

  /** Sends a request, and does not wait. HTTP/1.0 has no chunks to take apart. */
  Call start(String route, String body) {
    String text = body.replace('\'', '"');
    StringBuilder head = new StringBuilder(route.replaceFirst(" ", " /api/v1/") + " HTTP/1.0\r\n");
    Map<String, String> all = new HashMap<>(headers);
    all.putIfAbsent("Content-Length", "" + text.getBytes(UTF_8).length);
    all.forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
    try {
      Socket socket = new Socket("127.0.0.1", port);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.getOutputStream().write((head + "\r\n" + text).getBytes(UTF_8));
      return new Call(
          route,
          text,
          socket,
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns once the stream has begun. */
  Call events() {
    Call call = start("GET events", "");
    assertThat(call.line()).contains(" 200 ");
    assertThat(call.block().get("Content-Type")).startsWith("text/event-stream");
    return call;
  }

  static void until(String what, BooleanSupplier holds) {
    long end = System.nanoTime() + PATIENCE_MILLIS * 1_000_000L;
    while (!holds.getAsBoolean()) {
      assertThat(end - System.nanoTime()).as(what).isPositive();
      LockSupport.parkNanos(2_000_000);
    }
  }

  record Event(long id, String type, Answer data) {}

  record Call(String route, String sent, Socket socket, BufferedReader in)
      implements AutoCloseable {
    Answer answer() {
      try (Call closing = this) {
        int status = Integer.parseInt(line().split(" ", -1)[1]);
        Answer answer = new Answer(status, block(), in.lines().collect(Collectors.joining("\n")));
        Contract.check(route, sent, answer);
        return answer;
      }
    }

    Event next() {
      Map<String, String> event = block();
      while (!event.containsKey("event")) {
        event = block();
      }
      Contract.checkEvent(event.get("event"), event.get("data"));
      return new Event(
          Long.parseLong(event.get("id")),
          event.get("event"),
          new Answer(200, Map.of(), event.get("data")));
    }

    /** Headers and events alike are lines of "name: value", up to an empty one. */
    private Map<String, String> block() {
      Map<String, String> values = new HashMap<>();
      for (String line = line(); !line.isEmpty(); line = line()) {
        String[] sides = line.split(": ?", 2);
        values.put(sides[0], sides[1]);
      }
      return values;
    }

    private String line() {
      try {
        String line = in.readLine();
        assertThat(line).as("the answer to " + route).isNotNull();
        return line;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {
      try {
        socket.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
