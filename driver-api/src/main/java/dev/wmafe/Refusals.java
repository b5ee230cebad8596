package dev.wmafe;

import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.rules.Guard;

/** Why a {@link Device} will not start a call. */
final class Refusals {
  private Refusals() {}

  static AfeException closed(Chip<?> chip) {
    return new AfeException(
        AfeException.Kind.CLOSED, "This " + chip + " device is closed. Open a new one.");
  }

  /** Unless it is {@code lasting}, the cause is a register that has turned the outputs off. */
  static AfeException noReadBack(ChipTable<?> chip, boolean lasting) {
    if (!lasting) {
      return AfeException.invalid(
          chip.binding(Role.OUTPUTS_OFF).field()
              + " is on, so registers cannot be read. Turn it off, or work from the shadow.");
    }
    return AfeException.invalid(
        (chip.timing().hasReadBack()
                ? "SDO is not wired on this port"
                : "The " + chip + " has no read-back")
            + ", so registers cannot be read. "
            + (chip.hasMap()
                ? "Start with a reset or from a saved snapshot, and work from the shadow."
                : "Wire it, or only write."));
  }

  static AfeException neverKnown(Chip<?> chip) {
    if (!chip.hasMap()) {
      return Guard.noMap();
    }
    return new AfeException(
        AfeException.Kind.UNKNOWN_STATE,
        "What the " + chip + " holds is not known yet. Reset it, or apply a whole snapshot.");
  }

  static AfeException inDoubt(Chip<?> chip, boolean canReadBack) {
    return new AfeException(
        AfeException.Kind.UNKNOWN_STATE,
        "The "
            + chip
            + " may no longer hold the shadow, after a failed exchange or check. Call restore()"
            + " to write it back, "
            + (canReadBack ? "refresh() to read the chip, " : "")
            + "or reset().");
  }
}
