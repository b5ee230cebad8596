package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;

/**
 * The clocks of one operating mode.
 *
 * @param latency half periods to the first word, from the first rising MCLK edge that sees VSMP
 *     active
 * @param vsmpActiveHigh false if a falling edge marks a pixel
 * @param vsmpPeriods how long VSMP stays active
 */
record BusTiming(int mclkPerPixel, int latency, boolean vsmpActiveHigh, int vsmpPeriods) {

  /** A given latency of 0 leaves it to the chip. */
  static BusTiming of(ChipModel model, Fields fields, int samples, int ratio, int givenLatency) {
    requireMode(model, fields, samples, ratio);
    int adcClock = ratio == 3 ? 3 : 2;
    int latency = givenLatency > 0 ? givenLatency : leastLatency(model, ratio);
    latency += 2 * adcClock * fields.get("DEL");
    if (!fields.isSet("VSMPDET")) {
      return new BusTiming(ratio, latency, true, 1);
    }
    // A plain pulse is sampled one period after it is seen, and a detected edge 1 + VDEL after.
    latency += 2 * fields.get("VDEL");
    return new BusTiming(ratio, latency, fields.isSet("POSNNEG"), ratio / 2);
  }

  private static int leastLatency(ChipModel model, int ratio) {
    if (ratio == 3) {
      return 47;
    }
    return model == ChipModel.WM8259 && ratio > 8 ? 33 + 2 * (ratio - 8) : 33;
  }

  private static void requireMode(ChipModel model, Fields fields, int samples, int ratio) {
    Require.between("MCLK periods per pixel", ratio, 2, 1 << 20);
    String fastBit = fields.has("MODE4") ? "MODE4" : fields.has("MODE3") ? "MODE3" : "VSMP6M";
    boolean cds = fields.isSet("CDS");
    // The WM8259 asks for its bit only while it clamps.
    boolean needsFastBit = model != ChipModel.WM8259 || fields.isSet("RLCINT");
    if (ratio > 3 && (ratio < 6 || ratio % 2 != 0)) {
      throw refusal(model, ratio, "the ratios are 2, 3, and even numbers from 6");
    }
    if (samples > 1 && ratio < 6) {
      throw refusal(model, ratio, "colour pixel by pixel needs at least 6");
    }
    if (ratio != 2 && fields.isSet(fastBit)) {
      throw refusal(model, ratio, fastBit + " is set, which is for 2:1 only");
    }
    if (ratio == 2 && needsFastBit && !fields.isSet(fastBit)) {
      throw refusal(model, ratio, fastBit + " must be set");
    }
    if (ratio == 2 && cds) {
      throw refusal(model, ratio, "there is no time for CDS");
    }
    if (ratio == 3 && cds && fields.isSet("CDSREF")) {
      throw refusal(model, ratio, "with CDS on, CDSREF must be 0");
    }
    if (fields.isSet("TCLK")) {
      throw new IllegalStateException("TCLK puts test clocks on the bus; they are not simulated");
    }
  }

  private static IllegalArgumentException refusal(ChipModel model, int ratio, String reason) {
    return new IllegalArgumentException(
        "the " + model + " cannot run at " + ratio + " MCLK periods per pixel: " + reason);
  }
}
