package dev.wmafe.simulator;

import java.util.Set;

/**
 * A point on which a datasheet says two things. Each constant is the reading that a {@link
 * SimulatedBoard} follows only after {@link SimulatedBoard#takeOtherReading}. Later releases may
 * add to them.
 */
public enum Contradiction {
  /** The offsets reset to 0x00, and not to 0x80. */
  OFFSETS_RESET_TO_ZERO(ChipModel.WM8192, ChipModel.WM8199),
  /** OPDLY resets to code 2, which makes Test Reg 1 0x16 and not 0x06. */
  OUTPUT_DELAY_RESETS_TO_LONGEST(ChipModel.WM8259),
  /** RLC code 2 gives 1.5 V, and not 3.5 V. */
  CLAMP_CODE_2_IS_LOWEST(ChipModel.WM8146),
  /** PGAFS code 1 puts 0 V at the bottom of the range, and not in the middle. */
  FULL_SCALE_CODE_1_IS_POSITIVE(ChipModel.WM8152, ChipModel.WM8192),
  /** The clamp's top level is the table's 4.16 V or 2.05 V, and not what the equation gives. */
  CLAMP_REACHES_THE_TABLES_TOP(ChipModel.WM8152, ChipModel.WM8192, ChipModel.WM8259);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<ChipModel> chips;

  Contradiction(ChipModel... chips) {
    this.chips = Set.of(chips);
  }

  /** Whether this chip's datasheet has the contradiction. */
  public boolean concerns(ChipModel model) {
    return chips.contains(model);
  }
}
