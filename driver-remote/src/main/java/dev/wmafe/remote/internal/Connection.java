package dev.wmafe.remote.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes requests to one server on loopback. A request that may have arrived is never repeated. */
public final class Connection {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final Duration USUAL_PATIENCE = Duration.ofSeconds(30);
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(5);

  /** The server is asked to wait this long at a time, so that a thread can give up in between. */
  private static final String WAIT_A_LITTLE = "wait=0.5";

  private static final Duration PAUSE_BEFORE_ASKING_AGAIN = Duration.ofMillis(20);
  private static final Duration WORTH_A_WARNING = Duration.ofSeconds(2);

  static final Duration TIME_TO_ANSWER = Duration.ofSeconds(30);

  public record Address(int tcpPort, String token) {}

  private final Duration patience;
  private final Supplier<Address> address;
  private volatile boolean impatient;

  /**
   * @param address is asked before each request, since a server may be restarted
   * @param wait the seconds to wait for other clients, as the port gives them
   */
  public Connection(Supplier<Address> address, Optional<String> wait) {
    if (wait.filter(seconds -> !seconds.matches("\\d{1,6}s?")).isPresent()) {
      throw AfeException.invalid("wait takes whole seconds, as in ?wait=60. Change it.");
    }
    patience =
        wait.map(seconds -> Duration.ofSeconds(Long.parseLong(seconds.replace("s", ""))))
            .orElse(USUAL_PATIENCE);
    this.address = address;
  }

  /** From now on, a request that finds the board taken fails soon. */
  void stopWaiting() {
    impatient = true;
  }

  /** Makes a request that needs the board, and waits while another client has that. */
  JsonObject inTurn(
      String method,
      String path,
      @Nullable JsonObject body,
      @Nullable String lease,
      Duration timeToAnswer) {
    long start = System.nanoTime();
    boolean warned = false;
    while (true) {
      try {
        return request(
            method,
            path + (path.contains("?") ? "&" : "?") + WAIT_A_LITTLE,
            body,
            lease,
            timeToAnswer);
      } catch (Taken taken) {
        long waited = System.nanoTime() - start;
        if (impatient || waited >= patience.toNanos()) {
          throw taken;
        }
        if (!warned && waited >= WORTH_A_WARNING.toNanos()) {
          LOG.warn("Waiting up to {}s for the board. {}", patience.toSeconds(), taken.reason());
          warned = true;
        }
        pause();
      }
    }
  }

  private static void pause() {
    try {
      Thread.sleep(PAUSE_BEFORE_ASKING_AGAIN.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(
          AfeException.Kind.INTERRUPTED,
          "The thread was interrupted while it waited for the board.",
          e);
    }
  }

  /** Makes a request that the server answers at once. */
  JsonObject request(String method, String path) {
    return request(
        method, path, method.equals("GET") ? null : new JsonObject(), null, TIME_TO_ANSWER);
  }

  private JsonObject request(
      String method,
      String path,
      @Nullable JsonObject body,
      @Nullable String lease,
      Duration timeToAnswer) {
    Address to = address.get();
    String server = "The server at 127.0.0.1:" + to.tcpPort;
    try {
      return answer(send(to, method, path, body, lease, timeToAnswer), server);
    } catch (ConnectException e) {
      throw new AfeException(
          AfeException.Kind.UNPLUGGED,
          server + " is not running. Start it again, or use the bridge's own port.",
          e);
    } catch (SocketTimeoutException e) {
      throw new AfeException(
          AfeException.Kind.TIMEOUT,
          server
              + " did not answer in "
              + timeToAnswer.toSeconds()
              + "s, and may yet do what was asked. Check that it is not suspended.",
          e);
    } catch (IOException e) {
      throw new AfeException(
          AfeException.Kind.UNPLUGGED,
          server
              + " went away during a request, which it may have carried out. Start it again, and"
              + " check the chip.",
          e);
    }
  }

  private static HttpURLConnection send(
      Address to,
      String method,
      String path,
      @Nullable JsonObject body,
      @Nullable String lease,
      Duration timeToAnswer)
      throws IOException {
    URI uri = URI.create("http://127.0.0.1:" + to.tcpPort + "/api/v1/" + path);
    HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    http.setRequestMethod(method);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) TIME_TO_CONNECT.toMillis());
    http.setReadTimeout((int) timeToAnswer.toMillis());
    http.setRequestProperty("Authorization", "Bearer " + to.token);
    if (lease != null) {
      http.setRequestProperty("Afe-Lease", lease);
    }
    if (body != null) {
      byte[] bytes = body.toString().getBytes(UTF_8);
      http.setRequestProperty("Content-Type", "application/json");
      // Without this the JDK sends a request again when its answer is lost, and frames go twice.
      http.setFixedLengthStreamingMode(bytes.length);
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(bytes);
      }
    }
    return http;
  }

  private static JsonObject answer(HttpURLConnection http, String server) throws IOException {
    int status = http.getResponseCode();
    boolean failed = status >= HttpURLConnection.HTTP_BAD_REQUEST;
    try (InputStream in = failed ? http.getErrorStream() : http.getInputStream()) {
      JsonObject json =
          JsonParser.parseString(in == null ? "" : new String(in.readAllBytes(), UTF_8))
              .getAsJsonObject();
      if (failed) {
        throw failure(json);
      }
      return json;
    } catch (JsonParseException | IllegalStateException e) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          server
              + " answered with status "
              + status
              + ", and not as "
              + Term.SERVER
              + " does. Check the TCP port.",
          e);
    }
  }

  private static AfeException failure(JsonObject problem) {
    if (!problem.has("kind") || !problem.has("detail")) {
      throw new IllegalStateException("no problem of ours");
    }
    String detail = problem.get("detail").getAsString();
    String kind = problem.get("kind").getAsString();
    return switch (kind) {
      case "busy" -> new Taken(detail);
      case "lease_lost" ->
          new AfeException(
              AfeException.Kind.TIMEOUT,
              "This program was paused or cut off for so long that it lost its turn at the board,"
                  + " and others may have changed it since. Run it again.");
      case "unauthorized", "forbidden" ->
          new AfeException(
              AfeException.Kind.NO_PERMISSION,
              "The server refuses this token. Give the one that it printed when it started.");
      default ->
          new AfeException(
              Stream.of(AfeException.Kind.values())
                  .filter(known -> Names.of(known).equals(kind))
                  .findFirst()
                  .orElse(AfeException.Kind.BRIDGE),
              detail);
    };
  }

  /** Another client has the board, so nothing was done. */
  private static final class Taken extends AfeException {
    private static final long serialVersionUID = 1;

    Taken(String detail) {
      super(Kind.BUSY, detail);
    }

    /** The message without its advice. */
    String reason() {
      return String.valueOf(getMessage()).replaceFirst("(?<=\\.) [^.]*\\.$", "");
    }
  }
}
