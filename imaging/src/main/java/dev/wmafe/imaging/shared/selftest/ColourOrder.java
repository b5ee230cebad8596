package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds columns that follow another colour's offset. */
final class ColourOrder {
  private ColourOrder() {}

  static <C> Optional<Fault> check(Bench<C> bench, Survey<C> survey) {
    List<Channel> channels = survey.channels;
    Laws laws = bench.laws;
    // All colours were swept alike, so any one's best offset is in range for some column.
    int step = channels.get(0).repeats.get(0).trim.step();
    int distance = laws.highestStep / 4;
    Trim rest = new Trim(0, step);
    Trim moved = new Trim(0, step + (laws.volts(step) > 0 ? -distance : distance));
    List<Shot> before = bench.take(survey.setup(), channels, channel -> rest);
    List<String> wrong = new ArrayList<>();
    for (Channel channel : channels) {
      List<Shot> after =
          bench.take(survey.setup(), channels, each -> each.equals(channel) ? moved : rest);
      List<Channel> followers =
          IntStream.range(0, channels.size())
              .filter(
                  i ->
                      Math.abs(after.get(i).level - before.get(i).level)
                          > distance * laws.codesPerStep(0) / 4)
              .mapToObj(channels::get)
              .toList();
      if (followers.size() == 1 && !followers.contains(channel)) {
        wrong.add(Names.of(channel.colour) + " arrives as " + Names.of(followers.get(0).colour));
      }
    }
    return wrong.size() < 2
        ? Optional.empty()
        : Optional.of(
            Fault.of(
                Fault.Kind.COLOUR_ORDER,
                "The colours are out of order: "
                    + String.join(", ", wrong)
                    + ". Check the capture's latency, and the order of its columns."));
  }
}
