package dev.wmafe.imaging.shared.selftest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds bus lines that never changed, or never differed from each other. */
final class TiedLines {
  /** With this many different levels, a sound line has stayed still once in 65,000 runs at most. */
  private static final int ENOUGH_LEVELS = 16;

  private TiedLines() {}

  /** What the captures so far suggest. It counts only if {@link #isProven}. */
  static List<Fault> suspects(BusLines lines) {
    List<Fault> faults = new ArrayList<>();
    List<Integer> moving = new ArrayList<>();
    for (int line = 0; line < lines.count; line++) {
      if (lines.wasAlways(line, false)) {
        faults.add(stuck(Fault.Kind.LINE_STUCK_LOW, lines.name(line), "low", "ground"));
      } else if (lines.wasAlways(line, true)) {
        faults.add(stuck(Fault.Kind.LINE_STUCK_HIGH, lines.name(line), "high", "the supply"));
      } else {
        moving.add(line);
      }
    }
    while (!moving.isEmpty()) {
      int first = moving.get(0);
      List<Integer> group =
          moving.stream().filter(line -> lines.wereAlwaysEqual(first, line)).toList();
      moving.removeAll(group);
      if (group.size() > 1) {
        List<String> names = group.stream().map(lines::name).toList();
        faults.add(
            Fault.of(
                Fault.Kind.LINES_SHORTED,
                names,
                String.join(" and ", names)
                    + " are shorted: they never differed. Look for a solder bridge, or for one"
                    + " wire that is captured twice."));
      }
    }
    return faults;
  }

  private static Fault stuck(Fault.Kind kind, String name, String level, String rail) {
    return Fault.of(
        kind,
        List.of(name),
        name
            + " is stuck "
            + level
            + ". Look for a break between the chip and the capture, or a short to "
            + rail
            + ".");
  }

  /** Whether the levels varied enough to work every line. A dead amplifier's do not. */
  static boolean isProven(Laws laws, List<Channel> channels) {
    return channels.stream()
        .anyMatch(
            channel ->
                Shot.distinct(
                            Stream.concat(channel.fine.stream(), channel.wide.stream()).toList(),
                            laws.codesPerStep(0))
                        >= ENOUGH_LEVELS
                    && (laws.quantum == 1 || crossedTheRange(laws, channel)));
  }

  /** With no low byte, two of the top lines may rightly be equal over a quarter of the range. */
  private static boolean crossedTheRange(Laws laws, Channel channel) {
    ToDoubleFunction<Shot> byLaw =
        shot -> laws.lift(shot.trim.gain()) * (laws.volts(shot.trim.step()) - shot.clampVolts);
    return Stream.of(channel.wide, channel.steep, channel.clamp)
        .filter(sweep -> !sweep.isEmpty())
        .map(sweep -> withoutItsEnds(sweep, byLaw))
        .anyMatch(
            sweep ->
                span(sweep, byLaw) > laws.middle / 2
                    && span(sweep, Shot::median) > laws.middle / 8);
  }

  /** A stuck line hides clipping, but what is clipped still equals an end of the sweep. */
  private static List<Shot> withoutItsEnds(List<Shot> sweep, ToDoubleFunction<Shot> byLaw) {
    int first = Collections.min(sweep, Comparator.comparingDouble(byLaw)).median();
    int last = Collections.max(sweep, Comparator.comparingDouble(byLaw)).median();
    return sweep.stream().filter(shot -> shot.median() != first && shot.median() != last).toList();
  }

  private static double span(List<Shot> shots, ToDoubleFunction<Shot> value) {
    DoubleSummaryStatistics values = shots.stream().mapToDouble(value).summaryStatistics();
    return values.getMax() - values.getMin();
  }
}
