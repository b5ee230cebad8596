package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.text.Quantity;

/**
 * One measured number.
 *
 * @param gain the gain that was set, by its law
 * @param allowed the part's limits, widened by the error of the measurement
 */
public record Figure(Kind kind, double gain, double value, Limit allowed, Verdict verdict) {
  /** Reports use these names, in lower case. */
  public enum Kind {
    /** How far a step of the offset DAC moves the output. */
    OFFSET_STEP("codes"),
    /** The furthest that a level of an offset sweep is from a straight line. */
    NONLINEARITY("codes"),
    /** The output with no offset. */
    ZERO("mV"),
    /** It includes the errors of the DAC that made the signal, and of the ADC's span. */
    GAIN("x"),
    /** With the lowest gain, and for an unknown signal also the highest, taken to be right. */
    RELATIVE_GAIN("x"),
    /** The lowest gain, over that of the middle one of three channels. */
    MATCHING("x"),
    CLAMP_STEP("mV"),
    NOISE("codes rms");

    private final String unit;

    Kind(String unit) {
      this.unit = unit;
    }

    public String unit() {
      return unit;
    }
  }

  public enum Verdict {
    OK,
    FAULT,
    /** Outside the limits, but the input may be the cause. */
    UNDECIDED
  }

  static Figure judged(Kind kind, double gain, double value, Limit allowed) {
    return new Figure(
        kind, gain, value, allowed, allowed.holds(value) ? Verdict.OK : Verdict.FAULT);
  }

  Figure excusedIf(boolean mayBeTheInput) {
    return fails() && mayBeTheInput
        ? new Figure(kind, gain, value, allowed, Verdict.UNDECIDED)
        : this;
  }

  boolean fails() {
    return verdict == Verdict.FAULT;
  }

  /** With its unit. */
  public String valueText() {
    return withUnit(value);
  }

  public String allowedText() {
    return allowed.lowest() == 0
        ? "up to " + withUnit(allowed.highest())
        : Quantity.plain(allowed.lowest(), 3) + " to " + withUnit(allowed.highest());
  }

  public String gainText() {
    return Quantity.plain(gain, 3) + "x";
  }

  /** As part of a sentence. */
  String againstItsLimits() {
    return valueText() + ", where a good part gives " + allowedText();
  }

  private String withUnit(double number) {
    double rounded = Math.rint(number * 1000) / 1000;
    return Quantity.plain(rounded, 3) + (kind.unit.startsWith("codes") ? " " : "") + kind.unit;
  }
}
