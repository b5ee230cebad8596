package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.Role;
import java.util.Optional;

/**
 * The clocks of one operating mode.
 *
 * @param singleRate whether each MCLK period makes a conversion, and not every second one
 * @param latency half periods to the first word, from the first rising MCLK edge that sees VSMP
 *     active or, at single rate, that follows its pulse
 * @param vsmpActiveHigh false if a falling edge marks a pixel
 * @param vsmpPeriods how long VSMP stays active; 0 at single rate, where it spans no rising edge
 */
record BusTiming(
    int mclkPerPixel, boolean singleRate, int latency, boolean vsmpActiveHigh, int vsmpPeriods) {
  private static final int HIGHEST_RATIO = 1 << 20;

  /** A given latency of 0 leaves it to the chip. */
  static BusTiming of(ChipModel model, Fields fields, int samples, int ratio, int givenLatency) {
    Datasheet sheet = Datasheets.of(model);
    Optional<String> noBus = sheet.whyNoBus(fields);
    if (noBus.isPresent()) {
      throw new IllegalStateException(noBus.get());
    }
    int latency = givenLatency > 0 ? givenLatency : sheet.latency(fields, ratio);
    if (fields.singleRateClock()) {
      Require.between("MCLK periods per pixel", ratio, 1, HIGHEST_RATIO);
      if (ratio < samples) {
        throw refusal(model, ratio, samples + " channels need at least " + samples);
      }
      return new BusTiming(ratio, true, latency, true, 0);
    }
    requireDoubleRateMode(model, fields, samples, ratio);
    if (!fields.isOn(Role.EDGE_DETECT)) {
      return new BusTiming(ratio, false, latency, true, 1);
    }
    // A plain pulse is sampled one period after it is seen, and a detected edge that plus its
    // delay.
    latency += 2 * fields.code(Role.DETECT_DELAY);
    return new BusTiming(ratio, false, latency, fields.isOn(Role.DETECT_RISING_EDGE), ratio / 2);
  }

  int slotsPerPeriod(BusFormat format) {
    return format.slotsPerSample() / (singleRate ? 1 : 2);
  }

  private static void requireDoubleRateMode(
      ChipModel model, Fields fields, int samples, int ratio) {
    Require.between("MCLK periods per pixel", ratio, 2, HIGHEST_RATIO);
    String fastBit = fields.name(Role.FASTEST_RATIO);
    boolean fast = fields.isOn(Role.FASTEST_RATIO);
    boolean cds = fields.isOn(Role.DOUBLE_SAMPLING);
    if (ratio > 3 && (ratio < 6 || ratio % 2 != 0)) {
      throw refusal(model, ratio, "the ratios are 2, 3, and even numbers from 6");
    }
    if (samples > 1 && ratio < 6) {
      throw refusal(model, ratio, "colour pixel by pixel needs at least 6");
    }
    if (ratio != 2 && fast) {
      throw refusal(model, ratio, fastBit + " is set, which is for 2:1 only");
    }
    if (ratio == 2 && !fast && Datasheets.of(model).needsFastestRatioBit(fields)) {
      throw refusal(model, ratio, fastBit + " must be set");
    }
    if (ratio == 2 && cds) {
      throw refusal(model, ratio, "there is no time for CDS");
    }
    if (ratio == 3 && cds && fields.code(Role.RESET_SAMPLE_POSITION) != 0) {
      throw refusal(
          model, ratio, "with CDS on, " + fields.name(Role.RESET_SAMPLE_POSITION) + " must be 0");
    }
  }

  private static IllegalArgumentException refusal(ChipModel model, int ratio, String reason) {
    return new IllegalArgumentException(
        "the " + model + " cannot run at " + ratio + " MCLK periods per pixel: " + reason);
  }
}
