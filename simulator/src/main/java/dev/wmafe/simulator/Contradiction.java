package dev.wmafe.simulator;

import dev.wmafe.simulator.shared.datasheets.Datasheets;

/**
 * A point on which a datasheet says two things. Each constant is the reading that a {@link
 * SimulatedBoard} follows only after {@link SimulatedBoard#takeOtherReading}. Later releases may
 * add to them.
 */
public enum Contradiction {
  /** The offsets reset to 0x00, and not to 0x80. */
  OFFSETS_RESET_TO_ZERO,
  /** OPDLY resets to code 2, which makes Test Reg 1 0x16 and not 0x06. */
  OUTPUT_DELAY_RESETS_TO_LONGEST,
  /** RLC code 2 gives 1.5 V, and not 3.5 V. */
  CLAMP_CODE_2_IS_LOWEST,
  /** PGAFS code 1 puts 0 V at the bottom of the range, and not in the middle. */
  FULL_SCALE_CODE_1_IS_POSITIVE,
  /** The clamp's top level is the table's, which is 5 or 20 mV above what the equation gives. */
  CLAMP_REACHES_THE_TABLES_TOP,
  /** The middle of the range is code 32768, and not 32767. */
  MID_SCALE_IS_32768,
  /** In legacy timing at 3:1, DEL = 3 gives a latency of 31.5 periods, and not 32.5. */
  LONGEST_LATENCY_IS_A_PERIOD_SHORT,
  /** In legacy timing CLAMPCTRL does nothing, so nothing clamps while auto-cycling. */
  LEGACY_TIMING_IGNORES_CLAMP_CONTROL,
  /** While auto-cycling in legacy timing, CLAMPCTRL clamps even with RLCEN clear. */
  LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE;

  /** Whether this chip's datasheet has the contradiction. */
  public boolean concerns(ChipModel model) {
    return Datasheets.of(model).contradictions().contains(this);
  }
}
