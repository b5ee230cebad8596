package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Finding;
import dev.wmafe.RefusedException;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.shared.text.Term;
import java.util.stream.Collectors;

/** Words a failure for someone who has the page's buttons to hand. */
public final class PageWording {
  private PageWording() {}

  static String of(String message) {
    return Wording.forCommands(message.replace(Term.PEAK.toString(), "the Peak box"));
  }

  public static String of(RuntimeException failure) {
    if (failure instanceof RefusedException refusal) {
      return refusal.findings().stream()
          .map(Finding::message)
          .distinct()
          .collect(Collectors.joining(" "));
    }
    if (failure instanceof AfeException ours) {
      return ours.kind() == AfeException.Kind.UNKNOWN_STATE
          ? "What the chip holds is not known. Use a button at the top first."
          : of(String.valueOf(ours.getMessage()));
    }
    return "Unexpected failure: " + failure + ".";
  }
}
