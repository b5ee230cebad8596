package dev.wmafe.board.shared;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Term;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.MessageFormatter;

/** What the user should know of a change that has been made, and of the state that it leaves. */
public final class ChangeWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(ChangeWarnings.class);
  private static final ThreadLocal<@Nullable Consumer<String>> LISTENER = new ThreadLocal<>();

  private ChangeWarnings() {}

  /** Gives the warnings of some work to the client that asked for it, as well as to the log. */
  public static <T> T heardBy(Consumer<String> client, Supplier<T> work) {
    LISTENER.set(client);
    try {
      return work.get();
    } finally {
      LISTENER.remove();
    }
  }

  private static void warn(String pattern, Object... arguments) {
    String message = MessageFormatter.basicArrayFormat(pattern, arguments);
    LOG.warn("{}", message);
    Consumer<String> client = LISTENER.get();
    if (client != null) {
      client.accept(message);
    }
  }

  /** With no read-back, the port's past is the only sign of a wrong chip. */
  static void ofAnotherChip(Chip<?> last, Chip<?> chip) {
    warn(
        "This port last had a {}, and has now been written to as a {}. Unless the board was"
            + " changed, check {} or the profile, then reset.",
        last,
        chip,
        Term.CHIP);
  }

  /** No shadow can follow such frames, so the one that the port has saved is left behind. */
  static void ofFramesWithNoMap(Chip<?> saved) {
    warn(
        "This port has a saved state of a {}, which is kept but no longer trusted. With that chip"
            + " named, {} writes it back.",
        saved,
        Term.RESTORE);
  }

  /** Names the state that is about to stop being the last good one, so that it is not lost. */
  static <C> void ofDrift(Snapshot<C> lastGood, Snapshot<C> held) {
    if (!lastGood.writes().equals(held.writes())) {
      warn(
          "The {} had changed since the last command, as after a power loss. This went on from"
              + " what it held. The last good state was {}.",
          held.chip(),
          lastGood);
    }
  }

  /** With no read-back, a register that has two defaults is not known until it is written. */
  static void ofGuesses(Snapshot<?> shadow, long guessed) {
    if (guessed != 0) {
      warn(
          "The {}'s datasheet gives two defaults for {}, so the shadow may be wrong there. Set that"
              + " yourself, or apply a profile.",
          shadow.chip(),
          shadow.chip().registers().stream()
              .filter(register -> (guessed >> register.address() & 1) != 0)
              .map(Object::toString)
              .collect(Collectors.joining(", ")));
    }
  }

  /** Every error of the new state, and the warnings that the old one did not have. */
  static <C> void ofFindings(Snapshot<C> before, Snapshot<C> after, Clocks clocks) {
    List<Finding> findings = after.findings(clocks);
    if (findings.isEmpty()) {
      return;
    }
    List<Finding> oldWarnings =
        before.findings(clocks).stream().filter(finding -> !finding.isError()).toList();
    for (Finding finding : Guard.without(findings, oldWarnings)) {
      warn(
          "{}{}", finding.isError() ? "The chip is in a forbidden state. " : "", finding.message());
    }
  }
}
