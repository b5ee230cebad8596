package dev.wmafe.shared.rules;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.RefusedException;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Refuses what the datasheet forbids. */
public final class Guard {
  private static final int MOST_LISTED = 20;

  private Guard() {}

  /** Refuses the generic chip. */
  public static void requireMap(Chip<?> chip) {
    if (!chip.hasMap()) {
      throw noMap();
    }
  }

  public static AfeException noMap() {
    return AfeException.invalid(
        "This needs a register map, and "
            + Term.GENERIC
            + " has none. It serves only "
            + Term.BY_ADDRESS
            + ". For the rest, name a chip that has a map.");
  }

  /**
   * Refuses the errors that a change brings in. Old ones pass, so that a chip can always get out.
   */
  public static <C> void refuseNewErrors(Snapshot<C> before, Snapshot<C> after, Clocks clocks) {
    List<Finding> errors = after.errors(clocks);
    if (!errors.isEmpty()) {
      refuse(without(errors, before.errors(clocks)));
    }
  }

  /** The findings whose rule and subject are not among the old ones. */
  public static List<Finding> without(List<Finding> findings, List<Finding> old) {
    return findings.stream()
        .filter(
            finding ->
                old.stream()
                    .noneMatch(
                        other ->
                            other.rule().equals(finding.rule())
                                && other.subject().equals(finding.subject())))
        .toList();
  }

  public static void refuseBreachesOfTheMap(Chip<?> chip, List<Frame.Write> writes) {
    refuseBreachesOfTheMap(chip, writes, index -> "");
  }

  /** {@code place} gives what to put before the message about the write at an index. */
  public static void refuseBreachesOfTheMap(
      Chip<?> chip, List<Frame.Write> writes, IntFunction<String> place) {
    // A long list repeats itself, and there are only so many different writes.
    BitSet checked = new BitSet();
    List<Finding> errors = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      Frame.Write write = writes.get(i);
      if (!checked.get(write.bits())) {
        checked.set(write.bits());
        for (Finding error : chip.check(write)) {
          errors.add(error);
          problems.add(place.apply(i) + error.message());
        }
      }
    }
    refuse(errors, problems);
  }

  public static void refuse(List<Finding> errors) {
    refuse(errors, errors.stream().map(Finding::message).toList());
  }

  /** {@code problems} words each of the errors, perhaps with its place in a file. */
  public static void refuse(List<Finding> errors, List<String> problems) {
    if (!problems.isEmpty()) {
      String more =
          problems.size() > MOST_LISTED
              ? "\nThere are " + (problems.size() - MOST_LISTED) + " more."
              : "";
      throw new RefusedException(
          String.join("\n", problems.subList(0, Math.min(MOST_LISTED, problems.size())))
              + more
              + "\nTo go on all the same, use "
              + Term.FORCE
              + ".",
          errors);
    }
  }
}
