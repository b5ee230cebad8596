package dev.wmafe.capture.internal;

import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.simulator.InputLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** All that one reading told its listener. */
class Heard implements LineListener {
  final Map<Long, int[]> lines = new TreeMap<>();

  /** Such as {@code 3+2} for two lines from line 3, or {@code 3+?}. */
  final List<String> gaps = new ArrayList<>();

  final List<String> reasons = new ArrayList<>();
  final List<String> doubts = new ArrayList<>();
  final List<String> guesses = new ArrayList<>();

  static Heard from(PixelSource source, LineRequest request) {
    Heard heard = new Heard();
    try (source) {
      source.read(request, heard);
    }
    return heard;
  }

  /**
   * Levels that no two pixels, colours or lines share, and that no chip clips at its lowest gain.
   */
  static InputLine scene(int pixels, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    InputLine line = new InputLine(pixels);
    for (int pixel = 0; pixel < pixels; pixel++) {
      for (int pin = 0; pin < 3; pin++) {
        line.set(pin, pixel, 2.4, 1.9 + random.nextDouble());
      }
    }
    return line;
  }

  int[] allCodes() {
    return lines.values().stream().flatMapToInt(Arrays::stream).toArray();
  }

  @Override
  public void line(long sequence, int[] codes, int columns) {
    lines.put(sequence, codes.clone());
  }

  @Override
  public void lost(long sequence, OptionalLong count, String why) {
    gaps.add(sequence + "+" + (count.isPresent() ? "" + count.getAsLong() : "?"));
    reasons.add(why);
  }

  @Override
  public void doubt(String warning) {
    doubts.add(warning);
  }

  @Override
  public void guessed(String warning) {
    guesses.add(warning);
  }
}
