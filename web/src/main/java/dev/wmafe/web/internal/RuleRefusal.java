package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Finding;
import java.util.List;
import java.util.stream.Collectors;

/** A change that was not sent because of the rules that it breaks. It can be forced. */
final class RuleRefusal extends AfeException {
  private static final long serialVersionUID = 1;

  private RuleRefusal(String message) {
    super(Kind.INVALID, message);
  }

  static void refuse(List<Finding> errors) {
    if (!errors.isEmpty()) {
      throw new RuleRefusal(
          errors.stream().map(Finding::message).distinct().collect(Collectors.joining(" ")));
    }
  }
}
