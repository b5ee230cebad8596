package dev.wmafe.chips;

import dev.wmafe.Chip;
import dev.wmafe.internal.table.TableBuilder;
import dev.wmafe.transport.SerialTiming;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Any part that takes the 14-bit frame. It has no map, and the slowest of every known limit. */
final class Generic {
  static final String NAME = "generic";

  static final Chip<Generic> CHIP =
      TableBuilder.withoutMap(
          slowestOf(Chips.all().stream().map(Chip::timing).toList()),
          "Any part with the 14-bit frame, by address only");

  private Generic() {}

  private static SerialTiming slowestOf(List<SerialTiming> known) {
    return new SerialTiming(
        NAME,
        longest(known, SerialTiming::sckPeriod),
        longest(known, SerialTiming::sckHighOrLow),
        longest(known, SerialTiming::sdiSetupOrHold),
        longest(known, SerialTiming::sckToSen),
        longest(known, SerialTiming::senToSck),
        longest(known, SerialTiming::senWidth),
        known.stream().flatMapToDouble(timing -> timing.sdoDelay().stream()).max());
  }

  private static double longest(List<SerialTiming> known, ToDoubleFunction<SerialTiming> limit) {
    return known.stream().mapToDouble(limit).max().orElseThrow();
  }
}
