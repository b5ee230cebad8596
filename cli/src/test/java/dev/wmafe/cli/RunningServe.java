package dev.wmafe.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.cli.internal.Afe;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** {@code afe serve}, on a thread of this JVM. */
public final class RunningServe implements AutoCloseable {
  public final JsonObject greeting;

  private final Afe afe;
  private final CompletableFuture<Integer> status = new CompletableFuture<>();

  /** Returns once it has printed its address. */
  public RunningServe(String line, Function<Port, Transport> bridges) {
    CompletableFuture<String> printed = new CompletableFuture<>();
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            printed.complete(toString(UTF_8));
          }
        };
    afe =
        new Afe(
            Map.of(),
            InputStream.nullInputStream(),
            new PrintStream(out, false, UTF_8),
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
            bridges);
    new Thread(() -> status.complete(afe.run((line + " --json").split(" ")))).start();
    greeting = JsonParser.parseString(printed.join()).getAsJsonObject();
    assertThat(greeting.has("token")).as(greeting.toString()).isTrue();
  }

  public RunningServe(String line) {
    this(line, Transports::open);
  }

  public int tcpPort() {
    return URI.create(greeting.get("url").getAsString()).getPort();
  }

  /** The answer of a route that takes GET. */
  public JsonObject get(String route) throws IOException {
    URLConnection http =
        URI.create(greeting.get("url").getAsString() + "/api/v1/" + route)
            .toURL()
            .openConnection(Proxy.NO_PROXY);
    http.setRequestProperty("Authorization", "Bearer " + greeting.get("token").getAsString());
    try (InputStream in = http.getInputStream()) {
      return JsonParser.parseString(new String(in.readAllBytes(), UTF_8)).getAsJsonObject();
    }
  }

  /** Waits for it to end by itself. */
  public int status() {
    return status.join();
  }

  /** As Ctrl-C does. */
  @Override
  public void close() {
    afe.stop();
    status.join();
  }
}
