package dev.wmafe.imaging;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.TreeMap;

/**
 * A WM8213's bus as a VCD, worked from its datasheet without the simulator. MCLK has a period of 42
 * ns, and rises at each multiple of that.
 */
final class HandMadeBus {
  private static final int PERIOD = 42;
  private static final int FIRST_PIXEL = 4;

  private final TreeMap<Integer, String> changes = new TreeMap<>();
  private final int ratio;
  private final int pixels;

  HandMadeBus(int ratio, int pixels) {
    this.ratio = ratio;
    this.pixels = pixels;
    at(0, "0v b0 d");
    for (int period = 0; period < FIRST_PIXEL + ratio * pixels + 40; period++) {
      at(period * PERIOD, "1c");
      at(period * PERIOD + PERIOD / 2, "0c");
    }
  }

  private void at(int nanos, String change) {
    changes.merge(nanos, change, (first, second) -> first + " " + second);
  }

  /** A pulse for each pixel, timed from the rising edge that its latency counts from. */
  HandMadeBus vsmp(int risesAt, int fallsAt) {
    for (int pixel = 0; pixel < pixels; pixel++) {
      at((FIRST_PIXEL + pixel * ratio) * PERIOD + risesAt, "1v");
      at((FIRST_PIXEL + pixel * ratio) * PERIOD + fallsAt, "0v");
    }
    return this;
  }

  /**
   * Puts out each pixel's share of the codes, and then noise until the next.
   *
   * @param order for each half period of a sample, A for its high byte or B for its low one
   */
  HandMadeBus outputs(int[] codes, String order, double latency, int delayNanos) {
    Random noise = new Random(1);
    int columns = codes.length / pixels;
    int halvesPerWord = order.equals("AB") ? 1 : 2;
    for (int half = 0; half < 2 * ratio * pixels; half += halvesPerWord) {
      int within = half % (2 * ratio);
      int column = within / order.length();
      int code = column < columns ? codes[half / (2 * ratio) * columns + column] : noise.nextInt();
      int word = (order.charAt(within % order.length()) == 'A' ? code >> 8 : code) & 0xFF;
      at(
          (2 * FIRST_PIXEL + (int) (2 * latency) + half) * PERIOD / 2 + delayNanos,
          "b" + Integer.toBinaryString(word) + " d");
    }
    return this;
  }

  byte[] vcd() {
    StringBuilder text =
        new StringBuilder(
            "$timescale 1ns $end $var wire 1 c MCLK $end $var wire 1 v VSMP $end"
                + " $var wire 8 d OP [7:0] $end $enddefinitions $end\n");
    changes.forEach((time, what) -> text.append("#" + time + " " + what + "\n"));
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }
}
