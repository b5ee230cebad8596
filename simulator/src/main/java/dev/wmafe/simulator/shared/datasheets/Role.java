package dev.wmafe.simulator.shared.datasheets;

import java.util.List;

/** What a field is for. Each chip's description says which of its fields plays which role. */
public enum Role {
  ENABLE,
  /** Hands power from {@link #ENABLE} to the bits of the blocks, which otherwise do nothing. */
  SELECTIVE_POWER,
  RED_OFF,
  GREEN_OFF,
  BLUE_OFF,
  ADC_OFF,
  /** The ADC's own references are off, for a board to supply. */
  ADC_REFERENCES_OFF,
  /** The inputs' return bias is off, for a board to supply. */
  INPUT_BIAS_OFF,
  OUTPUTS_OFF,

  DOUBLE_SAMPLING,
  RESET_SAMPLE_POSITION,
  ONE_CHANNEL,
  TWO_CHANNELS,
  /** Which channel works under {@link #ONE_CHANNEL}. */
  CHANNEL,
  /** Which pin feeds a chip that has only one channel. */
  INPUT,
  INPUTS_TIED,
  LINE_BY_LINE,
  AUTO_CYCLE,
  /** Whose gain and offset apply while one channel serves every colour. */
  COLOUR,
  FORCE_INPUT,
  FORCED_INPUT,

  CLAMP_LEVEL,
  CLAMP_LOW_RANGE,
  /** The board drives the clamp level. */
  EXTERNAL_CLAMP_LEVEL,
  /** Without it nothing clamps. */
  CLAMP_ENABLE,
  /** Clamps where no pin can ask for it. */
  CLAMP_BY_REGISTER,

  RED_OFFSET,
  GREEN_OFFSET,
  BLUE_OFFSET,
  RED_OFFSET_SIGN,
  GREEN_OFFSET_SIGN,
  BLUE_OFFSET_SIGN,
  WIDE_OFFSET_RANGE,
  RED_GAIN,
  GREEN_GAIN,
  BLUE_GAIN,
  /** Where 0 V lies in the ADC's range. */
  ZERO_POSITION,
  SMALL_FULL_SCALE,
  INVERT,

  /** Two MCLK periods make a conversion, on a chip that can also do with one. */
  DOUBLE_RATE_CLOCK,
  /** Set for two MCLK periods a pixel. */
  FASTEST_RATIO,
  OUTPUT_FORMAT,
  OUTPUT_DELAY,
  LATENCY,
  EDGE_DETECT,
  DETECT_RISING_EDGE,
  DETECT_DELAY,
  TEST_CLOCKS;

  // By colour: red, green, blue.
  public static final List<Role> CHANNELS_OFF = List.of(RED_OFF, GREEN_OFF, BLUE_OFF);
  public static final List<Role> OFFSETS = List.of(RED_OFFSET, GREEN_OFFSET, BLUE_OFFSET);
  public static final List<Role> OFFSET_SIGNS =
      List.of(RED_OFFSET_SIGN, GREEN_OFFSET_SIGN, BLUE_OFFSET_SIGN);
  public static final List<Role> GAINS = List.of(RED_GAIN, GREEN_GAIN, BLUE_GAIN);
}
