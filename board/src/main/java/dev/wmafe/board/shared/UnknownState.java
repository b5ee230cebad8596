package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.shared.text.Term;

/** The refusals of a board that does not know what its chip holds, or held. */
final class UnknownState {
  private UnknownState() {}

  static AfeException inDoubt(Chip<?> chip) {
    return of(
        "An earlier command or check failed, was cut short or had no map, so what the "
            + chip
            + " holds is in doubt. Run "
            + Term.RESTORE
            + " to write its last good state back, or "
            + Term.RESET
            + ".");
  }

  static AfeException noShadow(Chip<?> chip, String whyNoReadBack, boolean portKeepsState) {
    return of(
        "What the "
            + chip
            + " holds is not known: "
            + whyNoReadBack
            + ", and no shadow is saved for this port. Run "
            + Term.RESET
            + " first"
            + (portKeepsState
                ? "."
                : ", in the same script or on a port that keeps its state, such as mock:demo."));
  }

  static AfeException nothingSaved(Chip<?> chip) {
    return of(
        "No earlier state of a "
            + chip
            + " is saved for this port. One is saved by each change: run "
            + Term.RESET
            + " or apply a profile first.");
  }

  private static AfeException of(String message) {
    return new AfeException(AfeException.Kind.UNKNOWN_STATE, message);
  }
}
