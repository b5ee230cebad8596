package dev.wmafe.imaging.shared.measure;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.shared.text.Term;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** A converter's INL and DNL in codes, from the histogram of a signal that passes both its ends. */
public final class Linearity {
  /** What the converter was fed. */
  public enum Signal {
    RAMP,
    SINE
  }

  private static final int FEWEST_HITS = 4;

  /** With this many hits expected, a code that has none is missing and not unlucky. */
  private static final int TELLING_HITS = 20;

  /** As a fraction of the range. No working converter bends so far. */
  private static final double WRONG_SIGNAL = 0.01;

  /**
   * By code, from 1 to the last but one. The INL is of the code's upper edge, against the end
   * points.
   */
  private final double[] dnl;

  private final double[] inl;
  private final double dnlError;
  private final double inlError;
  private final OptionalLong missing;

  /** Throws an {@code INVALID} failure if the histogram cannot give the figures. */
  public Linearity(long[] histogram, Signal signal) {
    int top = histogram.length - 1;
    double all = (double) Arrays.stream(histogram).sum();
    double inner = all - (double) (histogram[0] + histogram[top]);
    if (histogram[0] == 0 || histogram[top] == 0) {
      throw AfeException.invalid(
          "The signal does not reach both ends of the range, 0 and "
              + top
              + ". Drive it a little past each, and check "
              + Term.CHIP
              + ".");
    }
    if (inner < (double) FEWEST_HITS * top) {
      throw AfeException.invalid(
          "There are only %s samples a code. Capture %d or more; 100 give an error of 0.1 in the DNL."
              .formatted(Quantity.plain(inner / top, 2), FEWEST_HITS));
    }
    double[] edges = new double[top];
    double below = 0;
    for (int code = 0; code < top; code++) {
      below += (double) histogram[code];
      edges[code] = signal == Signal.RAMP ? below / all : -Math.cos(Math.PI * below / all);
    }
    double width = (edges[top - 1] - edges[0]) / (top - 1);
    dnl =
        IntStream.range(1, top)
            .mapToDouble(code -> (edges[code] - edges[code - 1]) / width - 1)
            .toArray();
    inl =
        IntStream.range(1, top)
            .mapToDouble(code -> (edges[code] - edges[0]) / width - code)
            .toArray();
    if (Arrays.stream(inl).map(Math::abs).max().orElse(0) > WRONG_SIGNAL * top) {
      throw AfeException.invalid(
          "The codes lie over 1% of the range from those of a "
              + Names.of(signal)
              + ". Check the signal's shape, that it has many whole periods, and that CDS is off.");
    }
    // A sine spends the least time at mid-scale, so its codes there have the fewest hits.
    double fewest = signal == Signal.RAMP ? inner / (top - 1) : all * width / Math.PI;
    dnlError = 1 / Math.sqrt(fewest);
    inlError =
        signal == Signal.RAMP
            ? top / (2 * Math.sqrt(inner))
            : Math.PI / (2 * Math.sqrt(all) * width);
    missing =
        fewest < TELLING_HITS
            ? OptionalLong.empty()
            : OptionalLong.of(IntStream.range(1, top).filter(code -> histogram[code] == 0).count());
  }

  public double[] dnl() {
    return dnl.clone();
  }

  public double[] inl() {
    return inl.clone();
  }

  /** One standard error of a code's DNL, where that is largest, if samples fall at random. */
  public double dnlError() {
    return dnlError;
  }

  /** The same for the INL, at mid-scale. */
  public double inlError() {
    return inlError;
  }

  /** Empty if there are too few samples to tell. */
  public OptionalLong missingCodes() {
    return missing;
  }
}
