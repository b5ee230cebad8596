package dev.wmafe;

import java.util.List;

/** A chip that answers properly does not hold what was written to it. */
public final class MismatchException extends AfeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_LISTED = 20;

  private final transient List<Difference> differences;

  MismatchException(Chip<?> chip, List<Difference> differences) {
    super(Kind.MISMATCH, describe(chip, differences));
    this.differences = List.copyOf(differences);
  }

  /** Each register that failed: {@code from} is what was wanted, {@code to} what was read. */
  public List<Difference> differences() {
    return differences;
  }

  private static String describe(Chip<?> chip, List<Difference> differences) {
    StringBuilder text = new StringBuilder("The " + chip + " does not hold what was written.");
    for (Difference difference :
        differences.subList(0, Math.min(MOST_LISTED, differences.size()))) {
      text.append("\n  ").append(difference.describe("wanted", "read"));
    }
    if (differences.size() > MOST_LISTED) {
      text.append("\n  and ").append(differences.size() - MOST_LISTED).append(" more");
    }
    return text + "\nCheck the SDI and SCK wires and the chip's supply, or try a lower SCK.";
  }
}
