package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Require;
import java.util.List;

/**
 * Volts at the input pins, or before {@linkplain SignalPath#setAcCoupled their capacitors}: a reset
 * and a video level for each pixel.
 *
 * <p>Pins 0, 1 and 2 are the red, green and blue inputs. The single-channel chips use pin 0, and
 * the WM8259's second input is pin 1. A pin or pixel that does not exist, or a level that is not
 * finite, is refused with an {@link IllegalArgumentException}.
 */
public final class InputLine {
  private static final int PINS = 3;

  private final double[][] reset;
  private final double[][] video;

  /** A line of at least one pixel, with every level at 0 V. */
  public InputLine(int pixels) {
    Require.atLeast("the number of pixels", pixels, 1);
    reset = new double[PINS][pixels];
    video = new double[PINS][pixels];
  }

  /** A copy of one or more lines, end to end. */
  public static InputLine concat(List<InputLine> lines) {
    long pixels = lines.stream().mapToLong(InputLine::pixels).sum();
    if (pixels == 0 || pixels > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("cannot join lines of " + pixels + " pixels in all");
    }
    InputLine joined = new InputLine((int) pixels);
    int start = 0;
    for (InputLine line : lines) {
      for (int pin = 0; pin < PINS; pin++) {
        System.arraycopy(line.reset[pin], 0, joined.reset[pin], start, line.pixels());
        System.arraycopy(line.video[pin], 0, joined.video[pin], start, line.pixels());
      }
      start += line.pixels();
    }
    return joined;
  }

  /** The length of the line. */
  public int pixels() {
    return video[0].length;
  }

  /** Sets both levels of one pixel on one pin. */
  public void set(int pin, int pixel, double resetVolts, double videoVolts) {
    requirePlace(pin, pixel);
    Require.finite("the reset level", resetVolts);
    Require.finite("the video level", videoVolts);
    reset[pin][pixel] = resetVolts;
    video[pin][pixel] = videoVolts;
  }

  /** The level that CDS subtracts. */
  public double reset(int pin, int pixel) {
    requirePlace(pin, pixel);
    return reset[pin][pixel];
  }

  /** The level that carries the picture. */
  public double video(int pin, int pixel) {
    requirePlace(pin, pixel);
    return video[pin][pixel];
  }

  double[][] resetLevels() {
    return reset;
  }

  double[][] videoLevels() {
    return video;
  }

  private void requirePlace(int pin, int pixel) {
    Require.between("the pin", pin, 0, PINS - 1);
    Require.between("the pixel", pixel, 0, pixels() - 1);
  }
}
