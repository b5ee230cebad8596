package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves the page's files from the jar, and passes its requests on. */
public final class Routes extends Handler.Abstract {
  private static final String ACTIONS = "/internal/";
  private static final String PLOT_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Pattern FILE =
      Pattern.compile("/([a-z]+|uPlot\\.(?:iife\\.)?min)\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Answer(int status, String type, byte[] body) {
    static Answer json(int status, Object value) {
      return new Answer(status, "application/json", Actions.json(value));
    }

    static Answer error(int status, String message) {
      return json(status, Map.of("error", message));
    }
  }

  private final Actions<?> actions;
  private final RequestGuard guard;

  public Routes(Actions<?> actions, RequestGuard guard) {
    this.actions = actions;
    this.guard = guard;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    Answer answer = answer(request);
    response.setStatus(answer.status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, answer.type + "; charset=utf-8")
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put(
            "Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
        .put("X-Content-Type-Options", "nosniff")
        .put("Referrer-Policy", "same-origin");
    response.write(true, ByteBuffer.wrap(answer.body), callback);
    return true;
  }

  private Answer answer(Request request) throws IOException {
    if (!guard.isFromOurPage(request)) {
      return Answer.error(HttpStatus.FORBIDDEN_403, "Open the address that afe ui printed.");
    }
    String path = Request.getPathInContext(request);
    if (!path.startsWith(ACTIONS)) {
      return request.getMethod().equals("GET")
          ? file(path.equals("/") ? "/index.html" : path)
          : notFound();
    }
    if (!guard.hasToken(request)) {
      return Answer.error(
          HttpStatus.FORBIDDEN_403,
          "This page is not from this run of afe ui. Open the address that it printed.");
    }
    try {
      return action(request, path.substring(ACTIONS.length()));
    } catch (AfeException e) {
      return Answer.json(
          HttpStatus.CONFLICT_409,
          Map.of(
              "error",
              PageWording.of(e),
              "forcible",
              e instanceof RefusedException,
              "view",
              Objects.requireNonNull(actions.get("view"))));
    }
  }

  private Answer action(Request request, String route) throws IOException {
    String query = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    Object result = null;
    if (request.getMethod().equals("GET")) {
      result = query.equals("since=" + actions.version()) ? Map.of() : actions.get(route);
    } else if (request.getMethod().equals("POST")) {
      byte[] body =
          request.getLength() > Actions.LARGEST_BODY
              ? null
              : Request.asInputStream(request).readNBytes(Actions.LARGEST_BODY + 1);
      if (body == null || body.length > Actions.LARGEST_BODY) {
        return Answer.error(
            HttpStatus.PAYLOAD_TOO_LARGE_413, "That is over the page's limit of 1 MiB.");
      }
      result = actions.post(route, body, query.equals("force"));
    }
    return result == null ? notFound() : Answer.json(HttpStatus.OK_200, result);
  }

  private static Answer file(String path) throws IOException {
    Matcher name = FILE.matcher(path);
    if (!name.matches()) {
      return notFound();
    }
    String folder = name.group(1).startsWith("uPlot") ? PLOT_LIBRARY : "/dev/wmafe/web/";
    try (InputStream in = Routes.class.getResourceAsStream(folder + path.substring(1))) {
      return in == null
          ? notFound()
          : new Answer(
              HttpStatus.OK_200,
              Objects.requireNonNull(TYPES.get(name.group(2))),
              in.readAllBytes());
    }
  }

  private static Answer notFound() {
    return Answer.error(HttpStatus.NOT_FOUND_404, "There is no such page.");
  }
}
