package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.RefusedException;
import dev.wmafe.board.shared.Lease;
import dev.wmafe.bringup.shared.command.Failures;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.shared.text.Term;
import dev.wmafe.web.shared.JsonPrinter;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.http.HttpStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Failures as the problem details of RFC 9457. */
public final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
  private static final String TYPE = "application/problem+json";

  private Problems() {}

  /** Unwraps what a future threw. Anything but our own exception is a fault of this program. */
  public static AfeException causeOf(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof AfeException ours) {
      return ours;
    }
    LOG.warn("A request failed unexpectedly. Please report this: {}", cause.toString());
    return new Unexpected(cause);
  }

  /** A bug, which a client must not take for a fault of its board. */
  private static final class Unexpected extends AfeException {
    private static final long serialVersionUID = 1;

    Unexpected(Throwable cause) {
      super(Kind.DEVICE, "Unexpected failure: " + cause + ". Please report this.", cause);
    }
  }

  public static Reply reply(Throwable failure) {
    AfeException cause = causeOf(failure);
    return Reply.of(statusOf(cause), TYPE, JsonPrinter.text(json(cause)) + "\n");
  }

  /** A problem with the request as HTTP, whose kind is the status's name. */
  public static Reply reply(int status, String detail) {
    String kind =
        switch (status) {
          case HttpStatus.UNAUTHORIZED_401 -> "unauthorized";
          case HttpStatus.FORBIDDEN_403 -> "forbidden";
          case HttpStatus.NOT_FOUND_404 -> "not_found";
          case HttpStatus.METHOD_NOT_ALLOWED_405 -> "method_not_allowed";
          case HttpStatus.PAYLOAD_TOO_LARGE_413 -> "too_large";
          default -> "invalid";
        };
    Json problem = json(status, AfeException.invalid(detail), detail).put("kind", kind);
    return Reply.of(status, TYPE, JsonPrinter.text(problem) + "\n");
  }

  static Json json(AfeException failure) {
    Json problem = json(statusOf(failure), failure, wording(String.valueOf(failure.getMessage())));
    if (failure instanceof Unexpected) {
      return problem.put("kind", "unexpected");
    }
    return failure instanceof Lease.Lost ? problem.put("kind", "lease_lost") : problem;
  }

  private static Json json(int status, AfeException failure, String detail) {
    Json problem =
        new Json()
            .put("type", "about:blank")
            .put("title", HttpStatus.getMessage(status))
            .put("status", status);
    Failures.json(failure, detail).members().forEach(problem::put);
    return problem;
  }

  private static int statusOf(AfeException failure) {
    if (failure instanceof Lease.Lost) {
      return HttpStatus.GONE_410;
    }
    if (failure instanceof Unexpected) {
      return HttpStatus.INTERNAL_SERVER_ERROR_500;
    }
    return switch (failure.kind()) {
      case INVALID ->
          failure instanceof RefusedException
              ? HttpStatus.UNPROCESSABLE_ENTITY_422
              : HttpStatus.BAD_REQUEST_400;
      case UNKNOWN_STATE, INTERRUPTED, CALIBRATION -> HttpStatus.CONFLICT_409;
      case BUSY -> HttpStatus.LOCKED_423;
      case FILE -> HttpStatus.INTERNAL_SERVER_ERROR_500;
      case MISMATCH, DEVICE, BRIDGE, CAPTURE -> HttpStatus.BAD_GATEWAY_502;
      case TIMEOUT -> HttpStatus.GATEWAY_TIMEOUT_504;
      default -> HttpStatus.SERVICE_UNAVAILABLE_503;
    };
  }

  /** Names the API's options, and otherwise the commands, which work beside a server too. */
  public static String wording(String message) {
    return Wording.forCommands(
        message
            .replace(Term.FORCE.toString(), "force=true")
            .replace("give --force", "give force=true")
            .replace(Term.PEAK.toString(), "the option peak"));
  }
}
