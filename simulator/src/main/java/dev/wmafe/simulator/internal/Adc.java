package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;

/**
 * A chip's converter.
 *
 * @param span what the equation multiplies by: one more than the top code on the WM8146 alone
 */
record Adc(double fullScaleVolts, int span, int topCode) {
  static Adc of(ChipModel model) {
    return switch (model) {
      case WM8146 -> new Adc(2, 4096, 4095);
      case WM8152 -> new Adc(2.5, 65_535, 65_535);
      case WM8192, WM8199 -> new Adc(3, 65_535, 65_535);
      case WM8259 -> new Adc(2, 65_535, 65_535);
    };
  }

  /** The code of 0 V, before inversion. */
  int zeroCode(int pgafs) {
    return switch (pgafs) {
      case 0b10 -> topCode;
      case 0b11 -> 0;
      default -> topCode / 2;
    };
  }
}
