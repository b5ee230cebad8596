package dev.wmafe.imaging.shared.selftest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * One way in which the bus may be wired, with nothing lost.
 *
 * @param mend gives the chip's code for a captured one
 * @param fault empty for the right way
 */
record Wiring(String name, IntUnaryOperator mend, Optional<Fault> fault) {
  /** The right way comes first. */
  static List<Wiring> all(BusLines lines) {
    List<Wiring> all = new ArrayList<>();
    all.add(new Wiring("in order", code -> code, Optional.empty()));
    for (int one = 0; one < lines.count; one++) {
      for (int other = one + 1; other < lines.count; other++) {
        all.add(swap(lines, one, other));
      }
    }
    all.add(
        wrong(
            "all lines reversed",
            lines::reversed,
            Fault.Kind.LINES_REVERSED,
            lines.names(),
            "The bus is reversed: "
                + lines.name(0)
                + " arrives as "
                + lines.name(lines.count - 1)
                + ", and so on. Turn the connector round, or renumber the capture's inputs."));
    if (lines.hasWholeWords()) {
      String word = lines.count == 4 ? "nibble" : "byte";
      all.add(
          wrong(
              "the " + word + "s reversed",
              lines::withWordsReversed,
              Fault.Kind.WORD_ORDER,
              List.of(),
              "Each code arrives with its low "
                  + word
                  + " on top. The chip sends the high "
                  + word
                  + " first: check the capture's order of words, and its latency."));
    }
    return all;
  }

  private static Wiring swap(BusLines lines, int one, int other) {
    String pair = lines.name(one) + " and " + lines.name(other);
    return wrong(
        pair + " swapped",
        code -> lines.swapped(code, one, other),
        Fault.Kind.LINES_SWAPPED,
        List.of(lines.name(one), lines.name(other)),
        pair
            + " are swapped: the sweeps are straight only with the two changed over. Change the"
            + " wires over, or the capture's pin map.");
  }

  private static Wiring wrong(
      String name, IntUnaryOperator mend, Fault.Kind kind, List<String> lines, String message) {
    return new Wiring(name, mend, Optional.of(Fault.of(kind, lines, message)));
  }
}
