package dev.wmafe.shared.converter;

import dev.wmafe.Chip;
import dev.wmafe.internal.table.ChipTable;
import java.util.OptionalDouble;

/**
 * What a datasheet says of a chip's inputs, ADC and pixel bus.
 *
 * @param fullScale the ADC's span in volts
 * @param codesInSpan what its equation multiplies that span to
 * @param offsetAfterGain whether the offset DAC follows the amplifier
 * @param fixedReference the volts that video is measured against with no CDS, if not the clamp
 *     level
 * @param busPins 8 or 4
 * @param longestDelayNanos from an edge of MCLK to the change of the outputs, at any setting
 */
public record Converter(
    int bits,
    double fullScale,
    int codesInSpan,
    boolean offsetAfterGain,
    OptionalDouble fixedReference,
    int busPins,
    Latency latency,
    double longestDelayNanos,
    InputLimits input,
    Accuracy accuracy) {
  /** What is known of the time from VSMP to the first word. */
  public enum Latency {
    /** As the WM8199's figures show. */
    USUAL,
    /** As usual, but longer from 10:1 on, and unknown at 3:1. */
    GROWS_WITH_RATIO,
    /** As usual, but at 3:1 the longest setting is printed a period shorter than its steps give. */
    DISPUTED_AT_THREE,
    UNKNOWN
  }

  public static Converter sixteenBits(
      double fullScale,
      int busPins,
      Latency latency,
      double longestDelayNanos,
      InputLimits input,
      Accuracy accuracy) {
    return new Converter(
        16,
        fullScale,
        65_535,
        false,
        OptionalDouble.empty(),
        busPins,
        latency,
        longestDelayNanos,
        input,
        accuracy);
  }

  /** With the usual full scale. For a state's own, ask its {@code Setup}. */
  public static Converter of(Chip<?> chip) {
    return ChipTable.of(chip).converter(false);
  }

  /** In hertz, or 0 if the datasheet gives none. */
  public static double lowestPixelRate(Chip<?> chip) {
    return ChipTable.of(chip).slowestPixelRate();
  }

  public Converter withFullScale(double volts) {
    return new Converter(
        bits,
        volts,
        codesInSpan,
        offsetAfterGain,
        fixedReference,
        busPins,
        latency,
        longestDelayNanos,
        input,
        accuracy);
  }

  public int highestCode() {
    return (1 << bits) - 1;
  }

  public double codesPerVolt() {
    return codesInSpan / fullScale;
  }
}
