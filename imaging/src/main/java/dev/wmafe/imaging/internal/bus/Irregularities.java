package dev.wmafe.imaging.internal.bus;

import dev.wmafe.shared.text.Numbers;
import java.util.List;
import java.util.stream.Stream;

/**
 * Notes the pixels of a logic capture that come early or late, or hold an unknown or unsteady
 * level.
 */
final class Irregularities {
  private static final class Count {
    long count;
    long first;

    void noteIf(boolean holds, long pixel) {
      first = holds && count++ == 0 ? pixel : first;
    }

    Stream<String> inWords(String before, String after) {
      return count == 0
          ? Stream.empty()
          : Stream.of(
              before + Numbers.count(count, "pixel") + ", first pixel " + first + ". " + after);
    }
  }

  private final int halvesPerPixel;
  private final Count early = new Count();
  private final Count late = new Count();
  private final Count unknown = new Count();
  private final Count unsteady = new Count();
  private long pixels;
  private long lastStart;

  Irregularities(int ratio) {
    halvesPerPixel = 2 * ratio;
  }

  /** {@code start} counts half periods of MCLK. */
  void pixel(long start, boolean hasUnknown, boolean changesAsSampled) {
    unsteady.noteIf(changesAsSampled, pixels);
    early.noteIf(pixels > 0 && start - lastStart < halvesPerPixel, pixels);
    late.noteIf(pixels > 0 && start - lastStart > halvesPerPixel, pixels);
    unknown.noteIf(hasUnknown, pixels++);
    lastStart = start;
  }

  /** Whether outputs change as they are sampled too often for glitches to be the cause. */
  boolean isUnstable() {
    return unsteady.count > 1 + pixels / 50;
  }

  List<String> warnings() {
    return Stream.of(
            early.inWords(
                "VSMP comes early for ",
                "It has a glitch, or edges of MCLK were missed: sample faster. Pixels there are"
                    + " wrong."),
            late.inWords(
                "VSMP pauses before ",
                "Unless those are the gaps between lines, pulses were missed or MCLK has a"
                    + " glitch."),
            unsteady.inWords(
                "An output changes just as it is sampled in ",
                "Pixels there may be wrong: check the probes for glitches, or sample faster."),
            unknown.inWords("The bus is unknown (x or z) in ", "Those bits are read as 0."))
        .flatMap(warnings -> warnings)
        .toList();
  }
}
