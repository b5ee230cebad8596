package dev.wmafe.web.internal.api;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.Profile;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.web.internal.Upload;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Fields;

/**
 * A request, taken apart.
 *
 * @param name what stood for the part of the path in braces
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ApiCall(String name, Map<String, String> query, Optional<String> lease, byte[] body) {
  static final String WAIT = "wait";
  static final String FORCE = "force";
  static final String VERIFY = "verify";
  static final String NAME = "name";
  static final String UNDO_GROUP = "undo_group";

  private static final Duration USUAL_WAIT = Duration.ofSeconds(10);
  private static final int LONGEST_WAIT_SECONDS = 3600;

  /** Refuses a parameter that the endpoint does not take, so that a misspelt one is not ignored. */
  static ApiCall of(Endpoint endpoint, String name, Request request, byte[] body) {
    Map<String, String> query = new HashMap<>();
    for (Fields.Field parameter : parameters(request)) {
      if (!endpoint.parameters().contains(parameter.getName())) {
        throw Members.unknown("parameter", parameter.getName(), endpoint.parameters());
      }
      if (parameter.getValues().size() > 1) {
        throw AfeException.invalid(parameter.getName() + " is given twice. Keep one.");
      }
      query.put(parameter.getName(), Objects.requireNonNullElse(parameter.getValue(), ""));
    }
    return new ApiCall(
        name, query, Optional.ofNullable(request.getHeaders().get("Afe-Lease")), body);
  }

  private static Fields parameters(Request request) {
    try {
      return Request.extractQueryParameters(request);
    } catch (RuntimeException e) {
      throw new AfeException(
          AfeException.Kind.INVALID, "The query is not percent-encoded UTF-8. Encode it.", e);
    }
  }

  Optional<String> parameter(String parameter) {
    return Optional.ofNullable(query.get(parameter));
  }

  boolean flag(String parameter, boolean usual) {
    return switch (query.getOrDefault(parameter, Boolean.toString(usual))) {
      case "true", "1", "" -> true;
      case "false", "0" -> false;
      default -> throw AfeException.invalid(parameter + " takes true or false. Give one.");
    };
  }

  /** The names in a parameter, which has commas between them. */
  Optional<List<String>> names() {
    return parameter("names").map(text -> List.of(text.split(",", -1)));
  }

  /** How long to wait for another's lease to end. */
  Duration patience() {
    String seconds = query.get(WAIT);
    if (seconds == null) {
      return USUAL_WAIT;
    }
    if (!seconds.matches("\\d{1,4}(\\.\\d{1,20})?")
        || Double.parseDouble(seconds) > LONGEST_WAIT_SECONDS) {
      throw AfeException.invalid(
          "wait takes seconds, from 0 to " + LONGEST_WAIT_SECONDS + ". Change it.");
    }
    return Duration.ofMillis(Math.round(1000 * Double.parseDouble(seconds)));
  }

  /** Changes in one group are one step to undo. A lease is a group too. */
  String undoGroup() {
    return parameter(UNDO_GROUP).orElse("");
  }

  /** The body as a JSON object, which may have only these members. */
  Members members(String... allowed) {
    return Members.parse(body).only(allowed);
  }

  /** The body as a JSON object whose names are those of fields, registers or pins. */
  Members pairs(String example) {
    Members members = Members.parse(body);
    if (members.names().isEmpty()) {
      throw AfeException.invalid(
          "The request changes nothing. Send an object such as " + example + ".");
    }
    return members;
  }

  /** What messages call the profile in the body. It is never used as a path. */
  String profileName() {
    return parameter(NAME).filter(given -> !given.isBlank()).orElse("profile");
  }

  <C> Profile<C> profile(Chip<C> chip) {
    try {
      return Profile.parse(
              profileName(),
              TextFile.decode(parameter(NAME).orElse("The profile"), body, Upload.LARGEST))
          .forChip(chip);
    } catch (AfeException e) {
      // It is the request that is bad, and none of the server's files.
      throw e.kind() == AfeException.Kind.FILE
          ? new AfeException(AfeException.Kind.INVALID, String.valueOf(e.getMessage()), e)
          : e;
    }
  }
}
