package dev.wmafe.web.internal.api;

import dev.wmafe.web.internal.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One method on one path.
 *
 * @param path below /api/v1/, where a last part in braces stands for any word
 * @param parameters those that its query may have
 */
public record Endpoint(
    String method, String path, List<String> parameters, Turn turn, Function<ApiCall, Reply> work) {
  /** What a request waits for. */
  public enum Turn {
    /** Nothing, even while the board is leased. */
    NONE,
    /** Earlier requests, and another's lease. */
    BOARD,
    /** As for the board, and then for earlier captures. */
    CAMERA
  }

  /** {@code route} is a method, a space and a path. */
  static Endpoint of(String route, Turn turn, Function<ApiCall, Reply> work, String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    if (turn != Turn.NONE) {
      all.add(ApiCall.WAIT);
    }
    String[] parts = route.split(" ", 2);
    return new Endpoint(parts[0], parts[1], List.copyOf(all), turn, work);
  }

  /** The word that stands for the part in braces, or "" if there is none; nothing if no match. */
  Optional<String> match(String asked) {
    int brace = path.indexOf('{');
    if (brace < 0) {
      return path.equals(asked) ? Optional.of("") : Optional.empty();
    }
    return asked.length() > brace
            && asked.regionMatches(0, path, 0, brace)
            && asked.indexOf('/', brace) < 0
        ? Optional.of(asked.substring(brace))
        : Optional.empty();
  }
}
