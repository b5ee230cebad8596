package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a self-test measured and concluded.
 *
 * @param shown what was found right of the board as a whole, in sentences
 */
public record SelftestResult(
    Chip<?> chip,
    int captures,
    List<Fault> faults,
    List<OfColour> colours,
    List<String> shown,
    List<NotChecked> notChecked) {
  /** One colour. It has no figures if a fault elsewhere makes its levels meaningless. */
  public record OfColour(Colour colour, List<Figure> figures, List<Sweep> sweeps) {}

  /**
   * Something about which the run says nothing.
   *
   * @param what starts a sentence
   * @param colours empty unless it is of some colours
   * @param why ends that sentence
   */
  public record NotChecked(String what, List<Colour> colours, String why) {
    public String message() {
      String names = colours.stream().map(Names::of).collect(Collectors.joining(", "));
      return what + (colours.isEmpty() ? "" : " (" + names + ")") + ": " + why + ".";
    }
  }

  /** For a chip whose serial port fails before the test can start. */
  public static SelftestResult unanswered(Chip<?> chip, String message) {
    return new SelftestResult(
        chip,
        0,
        List.of(Fault.of(Fault.Kind.NO_ANSWER, message)),
        List.of(),
        List.of(),
        List.of(new NotChecked("Everything else", List.of(), "the chip must answer first")));
  }

  public boolean passed() {
    return faults.isEmpty();
  }
}
