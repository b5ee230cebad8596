package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Port;
import java.util.OptionalInt;

/** Reads the values of a source's options. */
final class SourceOptions {
  private static final int LONGEST_LATENCY = 4000;

  private SourceOptions() {}

  static OptionalInt count(Port name, String option) {
    return name.option(option).stream()
        .mapToInt(
            text ->
                Numbers.parseCode(text)
                    .orElseThrow(
                        () ->
                            AfeException.invalid(
                                option
                                    + "="
                                    + Names.quote(text)
                                    + " is not a whole number. Give one.")))
        .findAny();
  }

  /** In half periods of MCLK. */
  static OptionalInt latency(Port name) {
    return name.option("latency").stream().mapToInt(SourceOptions::halves).findAny();
  }

  private static int halves(String periods) {
    if (!periods.matches("\\d{1,4}(\\.[05])?") || Double.parseDouble(periods) > LONGEST_LATENCY) {
      throw AfeException.invalid(
          "latency="
              + Names.quote(periods)
              + " is not a whole or half number of MCLK periods, such as 16.5.");
    }
    return (int) (2 * Double.parseDouble(periods));
  }
}
