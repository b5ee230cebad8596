package dev.wmafe.simulator.shared.datasheets;

/** A datasheet's equations from register codes to physical values, with typical figures. */
public interface AnalogueLaws {
  /** The gain of a code, in V/V. */
  double gain(int code);

  /** The offset of a code. A chip whose DAC has no sign or second range ignores those. */
  double offsetVolts(int code, boolean negative, boolean wideRange);

  /** The clamp level of a code. A chip whose clamp has one range ignores the choice. */
  double clampVolts(int code, boolean lowRange);
}
