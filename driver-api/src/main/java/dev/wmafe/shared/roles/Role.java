package dev.wmafe.shared.roles;

import dev.wmafe.Colour;
import dev.wmafe.chips.CdsTiming;
import dev.wmafe.chips.ClampRange;
import dev.wmafe.chips.Edge;
import dev.wmafe.chips.FullScale;

/**
 * Something that a field can be for. A chip's table gives each role that it has to a field of the
 * role's type. Gains, offsets and the clamp level, which every chip has, come from {@link
 * dev.wmafe.Chip}.
 *
 * @param <V> the type of its value
 */
@SuppressWarnings("UnusedTypeParameter")
public final class Role<V> {
  // Sampling

  /** Measures each pixel against its own reset level. */
  public static final Role<Boolean> DOUBLE_SAMPLING = new Role<>(Stage.CLAMP, "double sampling");

  public static final Role<CdsTiming> RESET_TIMING = new Role<>(Stage.CLAMP, "reset timing");

  /** Must be on at exactly two MCLK periods a pixel. */
  public static final Role<Boolean> TWO_TO_ONE = new Role<>(Stage.ADC, "2 clocks a pixel");

  /** Two MCLK periods a conversion, on a chip that otherwise needs only one. */
  public static final Role<Boolean> LEGACY_TIMING = new Role<>(Stage.ADC, "legacy timing");

  public static final Role<Boolean> EDGE_DETECTION = new Role<>(Stage.OUTPUT, "find a VSMP edge");
  public static final Role<Edge> DETECTED_EDGE = new Role<>(Stage.OUTPUT, "which edge");
  public static final Role<Integer> DETECTION_DELAY = new Role<>(Stage.OUTPUT, "delay after edge");

  // Routing

  public static final Role<Boolean> ONE_CHANNEL = new Role<>(Stage.INPUT, "one channel");

  /** Red and green only. */
  public static final Role<Boolean> TWO_CHANNELS = new Role<>(Stage.INPUT, "two channels");

  /** The input, gain and offset under {@link #ONE_CHANNEL}. */
  public static final Role<Colour> CHANNEL = new Role<>(Stage.INPUT, "which channel");

  public static final Role<Boolean> LINE_BY_LINE = new Role<>(Stage.INPUT, "line by line");
  public static final Role<Boolean> AUTO_CYCLE = new Role<>(Stage.INPUT, "auto-cycling");

  /** Whose gain and offset the one channel uses: line by line, or always if it is the only one. */
  public static final Role<Colour> LINE_COLOUR = new Role<>(Stage.INPUT, "line colour");

  /** Line by line, lets {@link #FORCED_INPUT} pick the pin. */
  public static final Role<Boolean> FORCE_INPUT = new Role<>(Stage.INPUT, "force an input");

  public static final Role<Colour> FORCED_INPUT = new Role<>(Stage.INPUT, "forced input");

  // Clamp

  public static final Role<ClampRange> CLAMP_RANGE = new Role<>(Stage.CLAMP, "clamp range");

  /** The board drives the clamp level, and not the chip's DAC. */
  public static final Role<Boolean> EXTERNAL_CLAMP_LEVEL =
      new Role<>(Stage.CLAMP, "external level");

  /** Asks for the clamp on every pixel, when no pin is free to. */
  public static final Role<Boolean> CLAMP_BY_REGISTER =
      new Role<>(Stage.CLAMP, "clamp every pixel");

  /** While it is off, nothing can close the clamp. */
  public static final Role<Boolean> CLAMP_ALLOWED = new Role<>(Stage.CLAMP, "allow the clamp");

  // Offset, full scale and inversion

  public static final Role<Boolean> WIDE_OFFSETS = new Role<>(Stage.OFFSET, "offset range");
  public static final Role<FullScale> ZERO_PLACEMENT = new Role<>(Stage.ADC, "zero position");
  public static final Role<Boolean> LOW_FULL_SCALE = new Role<>(Stage.ADC, "low full scale");
  public static final Role<Boolean> INVERSION = new Role<>(Stage.OUTPUT, "invert codes");

  // Power

  public static final Role<Boolean> ENABLE = new Role<>(Stage.ADC, "power on");

  /** Where a chip has it, the blocks' switches count only while it is on, and ENABLE while off. */
  public static final Role<Boolean> POWER_BY_BLOCK = new Role<>(Stage.ADC, "power by block");

  public static final Role<Boolean> RED_OFF = new Role<>(Stage.ADC, "red off");
  public static final Role<Boolean> GREEN_OFF = new Role<>(Stage.ADC, "green off");
  public static final Role<Boolean> BLUE_OFF = new Role<>(Stage.ADC, "blue off");
  public static final Role<Boolean> ADC_OFF = new Role<>(Stage.ADC, "ADC off");

  // Latency and pixel format

  /** In conversions. */
  public static final Role<Integer> EXTRA_LATENCY = new Role<>(Stage.OUTPUT, "extra latency");

  /** Four nibbles on the upper half of an eight-bit bus. */
  public static final Role<Boolean> NIBBLES = new Role<>(Stage.OUTPUT, "bus format");

  public static final Role<Boolean> HIGH_BYTE_ONLY = new Role<>(Stage.OUTPUT, "high byte only");

  /** Floats the pixel outputs, and with them SDO. */
  public static final Role<Boolean> OUTPUTS_OFF = new Role<>(Stage.OUTPUT, "outputs off");

  private final Stage stage;
  private final String words;

  /** {@code words} also label the field on the bench page, so they are few and plain. */
  private Role(Stage stage, String words) {
    this.stage = stage;
    this.words = words;
  }

  public Stage stage() {
    return stage;
  }

  /** The switch that powers a colour's channel down. */
  public static Role<Boolean> off(Colour channel) {
    return switch (channel) {
      case RED -> RED_OFF;
      case GREEN -> GREEN_OFF;
      case BLUE -> BLUE_OFF;
    };
  }

  @Override
  public String toString() {
    return words;
  }
}
