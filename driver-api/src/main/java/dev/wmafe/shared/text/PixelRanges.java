package dev.wmafe.shared.text;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.SensorLayout;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Ranges of pixels as users type them. */
public final class PixelRanges {
  private PixelRanges() {}

  /** Reads {@code 0-31} or {@code 0..31}. */
  public static SensorLayout.Range parse(String text) {
    List<OptionalInt> ends =
        Arrays.stream(text.split("[-\u2013]|\\.\\.", -1))
            .map(end -> Numbers.parseCode(end.strip()))
            .toList();
    if (ends.size() != 2 || ends.stream().anyMatch(OptionalInt::isEmpty)) {
      throw AfeException.invalid(Names.quote(text) + " is not a range such as 0-31.");
    }
    return new SensorLayout.Range(ends.get(0).getAsInt(), ends.get(1).getAsInt());
  }
}
