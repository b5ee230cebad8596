package dev.wmafe.compatibility;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** An {@code afe ui} that a test has started on loopback, with a mock behind it. */
public final class PageServer implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process process;
  private final URI address;

  public PageServer(Afe afe, Path folder) throws IOException {
    Path errors = folder.resolve("ui.err");
    process = afe.shell(folder, "exec afe ui --json").redirectError(errors.toFile()).start();
    try {
      String first =
          CompletableFuture.supplyAsync(() -> process.inputReader().lines().findFirst())
              .orTimeout(DEADLINE.toSeconds(), TimeUnit.SECONDS)
              .join()
              .orElseThrow(() -> new IllegalStateException("afe ui: " + Folders.read(errors)));
      address =
          URI.create(JsonParser.parseString(first).getAsJsonObject().get("address").getAsString());
      if (!address.getHost().equals("127.0.0.1")) {
        throw new IllegalStateException("afe ui is not on loopback: " + address.getHost());
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** {@code route} is relative to the page. */
  public HttpResponse<String> send(String method, String route, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve("/").resolve(route))
            .header("X-Afe-Token", address.getQuery().replace("token=", ""))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .timeout(DEADLINE)
            .build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** A member of the view, such as {@code work.script}, or null. */
  public JsonElement view(String path) {
    JsonElement json = JsonParser.parseString(send("GET", "internal/view", "").body());
    for (String name : path.split("\\.", -1)) {
      json = json instanceof JsonObject object ? object.get(name) : null;
    }
    return json;
  }

  /** A calibration goes on after its request has been answered. */
  public void awaitIdle() {
    Instant end = Instant.now().plus(DEADLINE);
    while (String.valueOf(view("work.calibration.running")).equals("true")) {
      if (Instant.now().isAfter(end)) {
        throw new IllegalStateException("The calibration does not end.");
      }
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
