package dev.wmafe.board.shared;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Term;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the user should know of a change that has been made. */
final class ChangeWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(ChangeWarnings.class);

  private ChangeWarnings() {}

  /** With no read-back, the port's past is the only sign of a wrong chip. */
  static void ofAnotherChip(Chip<?> last, Chip<?> chip) {
    LOG.warn(
        "This port last had a {}, and has now been written to as a {}. Unless the board was"
            + " changed, check {} or the profile, then reset.",
        last,
        chip,
        Term.CHIP);
  }

  /** Names the state that is about to stop being the last good one, so that it is not lost. */
  static <C> void ofDrift(Snapshot<C> lastGood, Snapshot<C> held) {
    if (!lastGood.writes().equals(held.writes())) {
      LOG.warn(
          "The {} had changed since the last command, as after a power loss. This went on from"
              + " what it held. The last good state was {}.",
          held.chip(),
          lastGood);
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
      LOG.warn(
          "{}{}", finding.isError() ? "The chip is in a forbidden state. " : "", finding.message());
    }
  }
}
