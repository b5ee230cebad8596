package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import dev.wmafe.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sorts the bits of a code by what changing each did to the level. */
final class Bits {
  private int dead;
  private int alive;
  private final int all;

  Bits(int width) {
    all = (1 << width) - 1;
  }

  /** A good bit gives at least half of its step: that is the DACs' limit for DNL. */
  void judge(int mask, double step, double expected, double error) {
    double along = step * Math.signum(expected);
    double whole = Math.abs(expected);
    if (Math.abs(step) < whole / 4 && Math.abs(step) + error < whole / 2) {
      dead |= mask;
    } else if (along >= whole / 4 && along > error) {
      alive |= mask;
    }
  }

  private static String names(int mask) {
    return IntStream.range(0, Integer.SIZE)
        .filter(bit -> (mask >> bit & 1) != 0)
        .mapToObj(bit -> "b" + bit)
        .collect(Collectors.joining(", "));
  }

  int dead() {
    return dead;
  }

  /** Names the field's dead bits, or else lists those that could not be seen. */
  void report(
      Findings findings, Fault.Kind kind, Field<?, ?> field, String what, Optional<Colour> colour) {
    int unseen = all & ~alive & ~dead;
    if (dead != 0) {
      findings.add(
          new Fault(
              kind,
              colour,
              List.of(),
              "Changing "
                  + names(dead)
                  + " of "
                  + field
                  + " does not move the level. The "
                  + what
                  + " is damaged, unless the bit is lost on its way to a chip that cannot be read"
                  + " back. Replace the chip."));
    }
    if (unseen != 0) {
      findings.skip(
          "The " + what + "'s " + names(unseen),
          "the step clipped, or was too small to tell from none",
          colour.stream().toArray(Colour[]::new));
    }
  }
}
