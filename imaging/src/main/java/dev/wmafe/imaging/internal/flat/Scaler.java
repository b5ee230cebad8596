package dev.wmafe.imaging.internal.flat;

/**
 * Each sample's way from its own dark and white to a common scale. It works in whole numbers and
 * short loops, which the JVM turns into vector instructions; it does not do so for floats.
 */
public final class Scaler {
  private static final int TOP = 0xFFFF;
  private static final int BITS = 15;

  /** 1, or -1 where light lowers the code. */
  private final int[] signs;

  private final int[] darks;

  /** The signal from which on the result clips. Cutting it there keeps the products in 32 bits. */
  private final int[] limits;

  /** The gain down to 15 binary places, and its next 15. */
  private final int[] coarse;

  private final int[] fine;

  /** Every sample comes out as 0 until it is {@link #set}. */
  public Scaler(int samples) {
    signs = new int[samples];
    darks = new int[samples];
    limits = new int[samples];
    coarse = new int[samples];
    fine = new int[samples];
  }

  /** The dark and the white differ. */
  public void set(int sample, int dark, int white, int whiteBecomes) {
    int swing = Math.abs(white - dark);
    long gain = ((long) whiteBecomes << (2 * BITS)) / swing + 1;
    signs[sample] = Integer.signum(white - dark);
    darks[sample] = dark;
    limits[sample] = (int) Math.min(TOP, (long) TOP * swing / whiteBecomes + 1);
    coarse[sample] = (int) (gain >> BITS);
    fine[sample] = (int) (gain % (1 << BITS));
  }

  int samples() {
    return signs.length;
  }

  /** Scales a line in place, rounding to the nearest code. */
  void scale(int[] line) {
    takeSignal(line, darks, signs, limits);
    amplify(line, coarse, fine);
  }

  private static void takeSignal(int[] line, int[] darks, int[] signs, int[] limits) {
    for (int i = 0; i < line.length; i++) {
      line[i] = (line[i] - darks[i]) * signs[i];
    }
    for (int i = 0; i < line.length; i++) {
      line[i] = lesser(limits[i], line[i] & ~(line[i] >> 31));
    }
  }

  private static void amplify(int[] line, int[] coarse, int[] fine) {
    for (int i = 0; i < line.length; i++) {
      line[i] = line[i] * coarse[i] + ((line[i] * fine[i]) >>> BITS);
    }
    for (int i = 0; i < line.length; i++) {
      line[i] = lesser(TOP, (line[i] + (1 << (BITS - 1))) >>> BITS);
    }
  }

  /** Math.min would keep Java 17 from vectorising its loop. */
  private static int lesser(int one, int other) {
    return one + ((other - one) & ((other - one) >> 31));
  }
}
