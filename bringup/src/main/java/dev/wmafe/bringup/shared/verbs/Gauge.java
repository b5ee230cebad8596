package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Preflight;
import java.util.List;
import java.util.function.Predicate;

/**
 * Something that can be read by name, for {@code expect}, {@code wait} and {@code log}. A new kind
 * is one implementation and one line of {@link #named}.
 */
interface Gauge {
  /**
   * What a gauge showed.
   *
   * @param text as it would be typed
   * @param detail the text, with whatever helps to explain a failure
   * @param cell for a spreadsheet: a quantity is a bare number
   */
  record Value(String text, String detail, String cell, Object json) {}

  /** What a name stands for, which is three gauges for a field of every colour. */
  static List<Gauge> named(String name, Arguments arguments) {
    boolean isAField =
        arguments
            .chosenChip()
            .filter(Chip::hasMap)
            .flatMap(chip -> chip.findField(name))
            .isPresent();
    if (!isAField && PinGauge.couldBeNamed(name)) {
      return List.of(new PinGauge(name));
    }
    return PixelGauge.named(name, arguments)
        .map(List::of)
        .orElseGet(() -> FieldGauge.named(name, arguments.chip()));
  }

  String name();

  /** The member of a JSON result under which gauges of this kind are listed. */
  String group();

  /** Refuses what could not be read when the time comes. */
  void foresee(Preflight preflight);

  Value read(Readout readout);

  /** The test for a value or a range as a user typed it. Throws if this gauge has no such value. */
  Predicate<Readout> test(String wanted);
}
