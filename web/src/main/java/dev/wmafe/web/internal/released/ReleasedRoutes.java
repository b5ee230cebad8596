package dev.wmafe.web.internal.released;

import com.google.gson.Gson;
import dev.wmafe.AfeException;
import dev.wmafe.RefusedException;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.PageWording;
import dev.wmafe.web.internal.Problems;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.RequestGuard;
import dev.wmafe.web.internal.Upload;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Takes the old page's requests, and answers as 0.1.0 did. */
public final class ReleasedRoutes {
  public static final String PREFIX = "/internal/";

  private static final Gson GSON = new Gson();
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Actions<?> actions;
  private final Bench<?> bench;
  private final RequestGuard guard;

  public ReleasedRoutes(Bench<?> bench, RequestGuard guard) {
    actions = new Actions<>(bench);
    this.bench = bench;
    this.guard = guard;
  }

  public CompletableFuture<Reply> answer(String path, Request request) {
    if (!guard.isToken(request.getHeaders().get("X-Afe-Token"))) {
      return CompletableFuture.completedFuture(
          error(
              HttpStatus.FORBIDDEN_403,
              "This page is not from this run of afe ui. Open the address that it printed."));
    }
    String route = path.substring(PREFIX.length());
    String query = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    return switch (request.getMethod()) {
      case "GET" -> get(route, query);
      case "POST" -> Upload.of(request).thenCompose(body -> post(route, query, body));
      default -> CompletableFuture.completedFuture(notFound());
    };
  }

  private CompletableFuture<Reply> get(String route, String query) {
    if (route.equals("profile")) {
      return inTurn(() -> found(actions.get(route))).exceptionally(this::refusal);
    }
    boolean unchanged = query.equals("since=" + bench.page().view().version());
    return CompletableFuture.completedFuture(found(unchanged ? Map.of() : actions.get(route)));
  }

  private CompletableFuture<Reply> post(String route, String query, Optional<byte[]> body) {
    if (body.isEmpty()) {
      return CompletableFuture.completedFuture(
          error(HttpStatus.PAYLOAD_TOO_LARGE_413, "That is over the page's limit of 1 MiB."));
    }
    Supplier<Reply> work = () -> found(actions.post(route, body.get(), query.equals("force")));
    return (route.equals("capture")
            ? bench.captures().submit(Optional.empty(), PATIENCE, work)
            : inTurn(work))
        .exceptionally(this::refusal);
  }

  private CompletableFuture<Reply> inTurn(Supplier<Reply> work) {
    return bench.queue().submit(Optional.empty(), PATIENCE, work);
  }

  private Reply refusal(Throwable failure) {
    AfeException cause = Problems.causeOf(failure);
    return json(
        HttpStatus.CONFLICT_409,
        Map.of(
            "error",
            PageWording.of(cause),
            "forcible",
            cause instanceof RefusedException,
            "view",
            bench.page().view()));
  }

  private static Reply found(@Nullable Object result) {
    return result == null ? notFound() : json(HttpStatus.OK_200, result);
  }

  public static Reply notFound() {
    return error(HttpStatus.NOT_FOUND_404, "There is no such page.");
  }

  public static Reply error(int status, String message) {
    return json(status, Map.of("error", message));
  }

  private static Reply json(int status, Object value) {
    return Reply.of(status, Reply.JSON, GSON.toJson(value));
  }
}
