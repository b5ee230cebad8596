package dev.wmafe.web.internal.api;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.shared.text.Names;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.OwedAnswers;
import dev.wmafe.web.internal.Problems;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.RequestGuard;
import dev.wmafe.web.internal.Routes;
import dev.wmafe.web.internal.Upload;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Finds a request's endpoint, runs it in its turn, and turns any failure into a problem. */
public final class Api {
  public static final String PREFIX = "/api/v1/";

  private static final String EVENTS = "events";

  private final Bench<?> bench;
  private final RequestGuard guard;
  private final OwedAnswers owed;
  private final List<Endpoint> endpoints = new ArrayList<>();

  public Api(Bench<?> bench, RequestGuard guard, OwedAnswers owed) {
    this.owed = owed;
    this.bench = bench;
    this.guard = guard;
    endpoints.addAll(new ChipEndpoints<>(bench).all());
    endpoints.addAll(new StateEndpoints<>(bench).all());
    endpoints.addAll(new WorkEndpoints(bench).all());
    endpoints.addAll(new PictureEndpoints(bench).all());
    endpoints.addAll(new DriverEndpoints<>(bench).all());
    // Only so that it is found and checked as the others are: its answer is a stream.
    endpoints.add(Endpoint.of("GET " + EVENTS, Endpoint.Turn.NONE, call -> Reply.json(new Json())));
  }

  public List<Endpoint> endpoints() {
    return List.copyOf(endpoints);
  }

  public void handle(String fullPath, Request request, Response response, Callback callback) {
    String path = fullPath.startsWith(PREFIX) ? fullPath.substring(PREFIX.length()) : fullPath;
    List<Endpoint> onPath =
        endpoints.stream().filter(each -> each.match(path).isPresent()).toList();
    Optional<Endpoint> found =
        onPath.stream().filter(each -> each.method().equals(request.getMethod())).findFirst();
    Optional<Reply> refusal =
        unwelcome(request)
            .or(() -> found.isEmpty() ? Optional.of(noSuchRoute(path, onPath)) : Optional.empty());
    if (refusal.isPresent()) {
      refusal.get().closing().send(response, callback);
    } else if (path.equals(EVENTS)) {
      stream(found.orElseThrow(), request, response, callback);
    } else {
      Routes.send(
          Upload.of(request).thenCompose(body -> answer(found.orElseThrow(), path, request, body)),
          response,
          callback);
    }
  }

  private Optional<Reply> unwelcome(Request request) {
    if (!guard.isFromThisMachine(request)) {
      return Optional.of(
          Problems.reply(
              HttpStatus.FORBIDDEN_403,
              "The request's Host is not loopback, or its Origin is another site. Use 127.0.0.1,"
                  + " through ssh -L from another machine."));
    }
    String[] words =
        Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), "")
            .split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer") && guard.isToken(words[1])) {
      return Optional.empty();
    }
    return Optional.of(
        Problems.reply(
                HttpStatus.UNAUTHORIZED_401,
                "The token is missing, or is not from this run of the server. Send the one that it"
                    + " printed, as 'Authorization: Bearer TOKEN'.")
            .with("WWW-Authenticate", "Bearer"));
  }

  private Reply noSuchRoute(String path, List<Endpoint> onPath) {
    if (onPath.isEmpty()) {
      return Problems.reply(
          HttpStatus.NOT_FOUND_404,
          "There is no route "
              + Names.quote(path)
              + ". "
              + Names.suggestion(path, endpoints.stream().map(Endpoint::path).toList())
              + PREFIX
              + "openapi.json lists them.");
    }
    String methods = onPath.stream().map(Endpoint::method).collect(Collectors.joining(", "));
    return Problems.reply(HttpStatus.METHOD_NOT_ALLOWED_405, "This route takes " + methods + ".")
        .with("Allow", methods);
  }

  private void stream(Endpoint endpoint, Request request, Response response, Callback callback) {
    try {
      ApiCall unused = ApiCall.of(endpoint, "", request, new byte[0]);
      EventStream.start(bench.events(), request, response, callback);
    } catch (AfeException e) {
      Problems.reply(e).send(response, callback);
    }
  }

  private CompletableFuture<Reply> answer(
      Endpoint endpoint, String path, Request request, Optional<byte[]> body) {
    if (body.isEmpty()) {
      return CompletableFuture.completedFuture(
          Problems.reply(
                  HttpStatus.PAYLOAD_TOO_LARGE_413,
                  "The body is over the limit of 1 MiB. Send less.")
              .closing());
    }
    owed.add(request);
    try {
      ApiCall call = ApiCall.of(endpoint, endpoint.match(path).orElseThrow(), request, body.get());
      return run(endpoint, call).exceptionally(Problems::reply);
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(Problems.reply(e));
    }
  }

  private CompletableFuture<Reply> run(Endpoint endpoint, ApiCall call) {
    // An answer is never older than its revision says, so with no turn that is read first.
    long before = bench.events().revision();
    Supplier<Reply> work =
        () -> {
          Reply reply = endpoint.work().apply(call);
          long revision =
              endpoint.turn() == Endpoint.Turn.BOARD ? bench.events().revision() : before;
          return HttpStatus.isSuccess(reply.status())
              ? reply.with("Afe-Revision", "" + revision)
              : reply;
        };
    return switch (endpoint.turn()) {
      case NONE -> CompletableFuture.completedFuture(work.get());
      case BOARD -> bench.queue().submit(leaseOf(endpoint, call), call.patience(), work);
      case CAMERA -> bench.captures().submit(call.lease(), call.patience(), work);
    };
  }

  /** A request about a lease goes ahead under that lease. */
  private static Optional<String> leaseOf(Endpoint endpoint, ApiCall call) {
    return endpoint.path().startsWith("leases/") ? Optional.of(call.name()) : call.lease();
  }
}
