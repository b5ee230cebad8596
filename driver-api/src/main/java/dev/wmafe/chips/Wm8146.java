package dev.wmafe.chips;

import static dev.wmafe.internal.table.Fields.ZERO;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Field.Broadcast;
import dev.wmafe.Field.WriteOnly;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Fields;
import dev.wmafe.internal.table.Operation;
import dev.wmafe.internal.table.Supply;
import dev.wmafe.internal.table.TableBuilder;
import dev.wmafe.internal.table.VoltageCodec;
import dev.wmafe.internal.table.VoltageCodec.Line;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.InputLimits;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.SerialTiming;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The WM8146, from its datasheet (rev 1.1). It has no read-back, so its fields are write-only. */
public final class Wm8146 {
  /** The direction of an offset. */
  public enum Sign {
    POSITIVE,
    NEGATIVE
  }

  /** The span of the offset DACs. */
  public enum OffsetRange {
    /** 1.25 V either way. */
    NARROW,
    /** 1.875 V either way. */
    WIDE
  }

  private static final Codec<Gain> GAIN_LAW = Codec.gain(5, code -> 0.5 + 0.25 * code);
  private static final Codec<Sign> SIGN = Codec.choice(1, Sign.values());

  /** Runs the ADC. */
  public static final WriteOnly<Wm8146, Boolean> ENADC =
      Fields.writeOnly("ENADC", Codec.flag(), "Runs the ADC. When off, it is in standby.");

  /** Correlated double sampling. */
  public static final WriteOnly<Wm8146, Boolean> CDS =
      Fields.writeOnly("CDS", Codec.flag(), Common.CDS);

  /** Converts one input only. */
  public static final WriteOnly<Wm8146, Boolean> MONO =
      Fields.writeOnly("MONO", Codec.flag(), Common.MONO);

  /** Two MCLK periods a pixel. */
  public static final WriteOnly<Wm8146, Boolean> VSMP6M =
      Fields.writeOnly("VSMP6M", Codec.flag(), Common.TWO_TO_ONE);

  /** Inverts the output code. */
  public static final WriteOnly<Wm8146, Boolean> INVOP =
      Fields.writeOnly("INVOP", Codec.flag(), Common.INVOP);

  /** The clamp level: 1.5, 2.5 or 3.5 V. */
  public static final WriteOnly<Wm8146, Voltage> RLC =
      Fields.writeOnly(
          "RLC",
          VoltageCodec.of(2, 3, new Line(1.5, 1)),
          "The clamp level: 1.5 V, 2.5 V or 3.5 V.");

  /** When the reset level is sampled and clamped. */
  public static final WriteOnly<Wm8146, CdsTiming> CDSREF =
      Fields.writeOnly("CDSREF", Common.CDS_TIMING, Common.CDSREF);

  /** The input in monochrome mode. */
  public static final WriteOnly<Wm8146, Colour> CHAN =
      Fields.writeOnly("CHAN", Common.COLOUR, Common.CHAN);

  /** The span of all three offsets. */
  public static final WriteOnly<Wm8146, OffsetRange> DACRNG =
      Fields.writeOnly(
          "DACRNG",
          Codec.choice(1, OffsetRange.values()),
          "The span of all three offsets: 1.25 V or 1.875 V either way.");

  /** The sign of the red offset. */
  public static final WriteOnly<Wm8146, Sign> DSIGN_RED = sign(Colour.RED);

  /** The sign of the green offset. */
  public static final WriteOnly<Wm8146, Sign> DSIGN_GREEN = sign(Colour.GREEN);

  /** The sign of the blue offset. */
  public static final WriteOnly<Wm8146, Sign> DSIGN_BLUE = sign(Colour.BLUE);

  /** The signs of all three offsets. */
  public static final Broadcast<Wm8146, Sign> DSIGN_RGB =
      Fields.broadcast("DSIGN_RGB", SIGN, "Sets all three offset signs at once.");

  /** The red offset. A voltage sets the sign too; a code is the magnitude alone. */
  public static final WriteOnly<Wm8146, Voltage> DAC_RED = offset(Colour.RED, DSIGN_RED);

  /** The green offset. A voltage sets the sign too; a code is the magnitude alone. */
  public static final WriteOnly<Wm8146, Voltage> DAC_GREEN = offset(Colour.GREEN, DSIGN_GREEN);

  /** The blue offset. A voltage sets the sign too; a code is the magnitude alone. */
  public static final WriteOnly<Wm8146, Voltage> DAC_BLUE = offset(Colour.BLUE, DSIGN_BLUE);

  /** All three offsets. */
  public static final Broadcast<Wm8146, Voltage> DAC_RGB =
      Fields.broadcast("DAC_RGB", offsetLaw(DSIGN_RGB), "Sets all three offsets at once.");

  /** The red gain. */
  public static final WriteOnly<Wm8146, Gain> PGA_RED = gain(Colour.RED);

  /** The green gain. */
  public static final WriteOnly<Wm8146, Gain> PGA_GREEN = gain(Colour.GREEN);

  /** The blue gain. */
  public static final WriteOnly<Wm8146, Gain> PGA_BLUE = gain(Colour.BLUE);

  /** All three gains. */
  public static final Broadcast<Wm8146, Gain> PGA_RGB = Common.gains(GAIN_LAW);

  private static final Accuracy ACCURACY =
      new Accuracy(
          // Each end of the range may be 100 mV out.
          /* span= */ Limit.ratio(1.8, 2, 2.2),
          /* lowestGain= */ Accuracy.OUR_GAIN,
          /* highestGain= */ Accuracy.OUR_GAIN,
          /* matching= */ Accuracy.OUR_GAIN,
          /* offsetSpan= */ Limit.ratio(1.23, 1.25, 1.27),
          /* offsetInl= */ Limit.eitherWay(1),
          // The ADC's 100 mV, and the offset DAC's 20 mV at code 0.
          /* zero= */ Limit.eitherWay(0.12),
          // Each level may be 40 mV out.
          /* clampStep= */ Limit.ratio(0.92, 1, 1.08),
          new Accuracy.Noise(0.7, 2, /* ours= */ true),
          new Accuracy.Linearity(
              OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.of(1.5)));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8146", 83.3, 37.5, 10, 20, 20, 50, OptionalDouble.empty());

  /** The register map. */
  public static final Chip<Wm8146> CHIP = table().build();

  private Wm8146() {}

  private static TableBuilder<Wm8146> table() {
    return new TableBuilder<Wm8146>(
            TIMING,
            Operation.threeChannels(12),
            new Supply(2.97, true, 0.8),
            "12 bits, three channels, 6 MSPS, no read-back")
        .row(0x01, "Setup Reg 1", 0x03, ZERO, VSMP6M, ZERO, ZERO, ZERO, MONO, CDS, ENADC)
        .row(0x02, "Setup Reg 2", 0x00, ZERO, ZERO, ZERO, ZERO, ZERO, INVOP, ZERO, ZERO)
        .row(0x03, "Setup Reg 3", 0x11, CHAN, CDSREF, ZERO, ZERO, RLC)
        .row(0x05, "Setup Reg 4", 0x00, ZERO, ZERO, ZERO, ZERO, ZERO, ZERO, DACRNG, ZERO)
        .row(0x20, "DAC Value (Red)", 0x00, DAC_RED)
        .row(0x21, "DAC Value (Green)", 0x00, DAC_GREEN)
        .row(0x22, "DAC Value (Blue)", 0x00, DAC_BLUE)
        .row(0x23, "DAC Value (RGB)", 0x00, DAC_RGB)
        .lowBitsRow(0x24, "DAC Sign (Red)", 0x00, DSIGN_RED)
        .lowBitsRow(0x25, "DAC Sign (Green)", 0x00, DSIGN_GREEN)
        .lowBitsRow(0x26, "DAC Sign (Blue)", 0x00, DSIGN_BLUE)
        .lowBitsRow(0x27, "DAC Sign (RGB)", 0x00, DSIGN_RGB)
        .lowBitsRow(0x28, "PGA Gain (Red)", 0x00, PGA_RED)
        .lowBitsRow(0x29, "PGA Gain (Green)", 0x00, PGA_GREEN)
        .lowBitsRow(0x2A, "PGA Gain (Blue)", 0x00, PGA_BLUE)
        .lowBitsRow(0x2B, "PGA Gain (RGB)", 0x00, PGA_RGB)
        .colour(PGA_RED, DAC_RED)
        .colour(PGA_GREEN, DAC_GREEN)
        .colour(PGA_BLUE, DAC_BLUE)
        .clamp(RLC)
        .role(Role.ENABLE, ENADC)
        .role(Role.DOUBLE_SAMPLING, CDS)
        .role(Role.RESET_TIMING, CDSREF)
        .role(Role.TWO_TO_ONE, VSMP6M)
        .role(Role.ONE_CHANNEL, MONO)
        .role(Role.CHANNEL, CHAN)
        .role(Role.WIDE_OFFSETS, DACRNG, OffsetRange.WIDE)
        .role(Role.INVERSION, INVOP)
        .disputed(RLC, 2, "3.5V and 1.5V")
        .converter(
            new Converter(
                12,
                2,
                4096,
                /* offsetAfterGain= */ true,
                OptionalDouble.of(2.5),
                8,
                Converter.Latency.UNKNOWN,
                /* longestDelayNanos= */ 75,
                // The datasheet gives the absolute maximum only. The range is its siblings'.
                new InputLimits(4.75, 5, 5.25, 0.3),
                ACCURACY))
        // Its pin table has no numbers, but is in the order of the WM8192's.
        .pins(
            new Pinout(
                /* sck= */ 12,
                /* sdi= */ 11,
                /* sen= */ 9,
                /* ground= */ 8,
                /* ioSupply= */ 10,
                /* oeb= */ OptionalInt.of(4),
                /* sdo= */ Optional.empty(),
                /* clamp= */ Optional.of(new Pinout.Pin("RLC", 6))));
  }

  private static WriteOnly<Wm8146, Sign> sign(Colour colour) {
    return Fields.writeOnly(
        "DSIGN_" + colour,
        SIGN,
        "Whether the " + Names.of(colour) + " offset is added or taken away.");
  }

  private static WriteOnly<Wm8146, Voltage> offset(Colour colour, Field<Wm8146, Sign> sign) {
    return Fields.writeOnly(
        "DAC_" + colour,
        offsetLaw(sign),
        "The "
            + Names.of(colour)
            + " offset, added after the gain. A voltage sets "
            + sign
            + " too; a code is the magnitude alone.");
  }

  private static Codec<Voltage> offsetLaw(Field<Wm8146, Sign> sign) {
    return VoltageCodec.ranged(8, DACRNG, new Line(0, 1.25 / 255), new Line(0, 1.875 / 255))
        .signedBy(sign);
  }

  private static WriteOnly<Wm8146, Gain> gain(Colour colour) {
    return Fields.writeOnly("PGA_" + colour, GAIN_LAW, "The " + Names.of(colour) + " gain.");
  }
}
