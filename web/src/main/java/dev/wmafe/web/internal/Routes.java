package dev.wmafe.web.internal;

import dev.wmafe.web.internal.api.Api;
import dev.wmafe.web.internal.released.ReleasedRoutes;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Guards every request, serves the page's files from the jar, and passes the rest on. */
public final class Routes extends Handler.Abstract {
  private static final String PLOT_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Pattern FILE =
      Pattern.compile("/([a-z]+|uPlot\\.(?:iife\\.)?min)\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Api api;
  private final ReleasedRoutes released;
  private final RequestGuard guard;

  public Routes(Api api, ReleasedRoutes released, RequestGuard guard) {
    this.api = api;
    this.released = released;
    this.guard = guard;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String path = Request.getPathInContext(request);
    if (path.startsWith("/api/")) {
      api.handle(path, request, response, callback);
    } else if (!guard.isFromThisMachine(request)) {
      ReleasedRoutes.error(HttpStatus.FORBIDDEN_403, "Open the address that afe ui printed.")
          .send(response, callback);
    } else if (path.startsWith(ReleasedRoutes.PREFIX)) {
      send(released.answer(path, request), response, callback);
    } else {
      Optional.of(path.equals("/") ? "/index.html" : path)
          .filter(name -> request.getMethod().equals("GET"))
          .flatMap(Routes::file)
          .orElseGet(ReleasedRoutes::notFound)
          .send(response, callback);
    }
    return true;
  }

  /** Sends a reply once there is one. */
  public static void send(CompletableFuture<Reply> reply, Response response, Callback callback) {
    CompletableFuture<Reply> unused =
        reply.whenComplete(
            (answer, failure) -> {
              if (failure == null) {
                answer.send(response, callback);
              } else {
                // Only a client that broke off its request gets here, which is not worth a warning.
                callback.failed(new EofException(failure));
              }
            });
  }

  private static Optional<Reply> file(String path) {
    Matcher name = FILE.matcher(path);
    if (!name.matches()) {
      return Optional.empty();
    }
    String folder = name.group(1).startsWith("uPlot") ? PLOT_LIBRARY : "/dev/wmafe/web/";
    return Reply.resource(
        folder + path.substring(1), Objects.requireNonNull(TYPES.get(name.group(2))));
  }
}
