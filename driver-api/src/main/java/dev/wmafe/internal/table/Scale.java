package dev.wmafe.internal.table;

import java.util.function.IntToDoubleFunction;

/** A physical value that rises with the code. */
record Scale(int codes, IntToDoubleFunction law) {
  /** Lets in an end of the range as it is printed, rounded: 7.43x for 7.4286x. */
  private static final double END_TOLERANCE = 0.0025;

  double at(int code) {
    return law.applyAsDouble(code);
  }

  double lowest() {
    return at(0);
  }

  double highest() {
    return at(codes - 1);
  }

  boolean covers(double value) {
    return value >= lowest() - END_TOLERANCE * Math.abs(lowest())
        && value <= highest() + END_TOLERANCE * Math.abs(highest());
  }

  /** The nearest code. A tie goes up, so that 0 mV is the offset DACs' default, 0x80. */
  int nearest(double value) {
    int low = 0;
    int high = codes - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (at(middle) <= value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return value - at(low) < at(high) - value - 1e-12 ? low : high;
  }
}
