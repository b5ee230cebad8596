package dev.wmafe.imaging.shared.selftest;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the captures say of the pixel bus.
 *
 * @param doubt what they leave open, and why
 */
record BusCheck(List<Fault> faults, Optional<SelftestResult.NotChecked> doubt) {
  private static final int MOST_NAMED = 4;

  static final BusCheck UNSEEN =
      doubting("The pixel bus", "the levels did not vary enough to work every line");

  static BusCheck of(Laws laws, BusLines lines, List<Channel> channels) {
    List<Fault> tied = TiedLines.suspects(lines);
    if (!tied.isEmpty()) {
      return TiedLines.isProven(laws, channels) ? new BusCheck(tied, Optional.empty()) : UNSEEN;
    }
    LineOrder order = new LineOrder(laws, lines, channels);
    if (!order.isStraight()) {
      return doubting("The order of the bus lines", "no sweep was straight enough to show it");
    }
    List<Wiring> candidates = order.candidates();
    if (candidates.size() == 1) {
      return new BusCheck(candidates.get(0).fault().stream().toList(), Optional.empty());
    }
    List<Wiring> wrong = candidates.stream().filter(each -> each.fault().isPresent()).toList();
    if (wrong.size() < candidates.size()) {
      return doubting(
          "The order of the bus lines", "the levels would look the same with " + anyOf(wrong));
    }
    Fault best = wrong.get(0).fault().orElseThrow();
    String others = " The levels also fit " + anyOf(wrong.subList(1, wrong.size())) + ".";
    return new BusCheck(
        List.of(Fault.of(best.kind(), best.lines(), best.message() + others)), Optional.empty());
  }

  boolean isSound() {
    return faults.isEmpty() && doubt.isEmpty();
  }

  private static String anyOf(List<Wiring> wirings) {
    return wirings.stream().limit(MOST_NAMED).map(Wiring::name).collect(Collectors.joining(", or "))
        + (wirings.size() > MOST_NAMED ? ", or others" : "");
  }

  private static BusCheck doubting(String what, String why) {
    return new BusCheck(
        List.of(), Optional.of(new SelftestResult.NotChecked(what, List.of(), why)));
  }
}
