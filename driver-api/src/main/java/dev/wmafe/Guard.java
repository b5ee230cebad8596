package dev.wmafe;

import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Refuses what the datasheet forbids. */
final class Guard {
  private static final int MOST_LISTED = 20;

  private Guard() {}

  /** The errors that a change brings in. Old ones pass, so that a chip can always get out. */
  static <C> List<Finding> newErrors(Snapshot<C> before, Snapshot<C> after) {
    List<Finding> errors = errors(after);
    if (!errors.isEmpty()) {
      for (Finding old : before.findings()) {
        errors.removeIf(
            error -> error.rule().equals(old.rule()) && error.subject().equals(old.subject()));
      }
    }
    return errors;
  }

  static List<Finding> errors(Snapshot<?> state) {
    List<Finding> errors = new ArrayList<>(state.findings());
    errors.removeIf(finding -> !finding.isError());
    return errors;
  }

  static void refuseBreachesOfTheMap(Chip<?> chip, List<Frame.Write> writes) {
    // A long list repeats itself, and there are only so many different writes.
    BitSet checked = new BitSet();
    Set<Finding> errors = new LinkedHashSet<>();
    for (Frame.Write write : writes) {
      if (!checked.get(write.bits())) {
        checked.set(write.bits());
        errors.addAll(chip.check(write));
      }
    }
    refuse(errors);
  }

  static void refuse(Collection<Finding> errors) {
    if (errors.isEmpty()) {
      return;
    }
    StringJoiner text = new StringJoiner("\n");
    errors.stream().limit(MOST_LISTED).forEach(error -> text.add(error.message()));
    if (errors.size() > MOST_LISTED) {
      text.add("There are " + (errors.size() - MOST_LISTED) + " more.");
    }
    throw AfeException.invalid(
        text + "\nNothing was written. To send it all the same, use --force (WriteOption.FORCE).");
  }
}
