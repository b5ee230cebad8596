package dev.wmafe.chips;

import static dev.wmafe.internal.table.Fields.ZERO;

import dev.wmafe.Colour;
import dev.wmafe.Command;
import dev.wmafe.Field.Broadcast;
import dev.wmafe.Field.ReadOnly;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Fields;
import dev.wmafe.internal.table.Operation;
import dev.wmafe.internal.table.Supply;
import dev.wmafe.internal.table.TableBuilder;
import dev.wmafe.internal.table.VoltageCodec.Line;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.InputLimits;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.transport.SerialTiming;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The fields and register map that the WM8192, WM8196 and WM8199 share. */
public abstract sealed class Wm819x permits Wm8192, Wm8196, Wm8199 {
  /** How a 16-bit sample is put on the pixel bus. */
  public enum OutputFormat {
    /** Two bytes on OP[7:0], high byte first. */
    BYTES,
    /** Four nibbles on OP[7:4], most significant first. */
    NIBBLES
  }

  /** What a pulse on the RLC/ACYC pin does in line-by-line mode. */
  public enum PinFunction {
    /** Clamps the reset level. */
    CLAMP,
    /** Moves on to the next colour. */
    AUTO_CYCLE
  }

  private static final Codec<Gain> GAIN_LAW = Codec.gain(8, code -> 208.0 / (283 - code));

  /** Powers the chip up. */
  public static final ReadWrite<Wm819x, Boolean> EN =
      Common.flag(
          "EN",
          "Powers the whole chip up. Registers keep their values while it is off. Ignored when"
              + " SELPD is on.");

  /** Correlated double sampling. */
  public static final ReadWrite<Wm819x, Boolean> CDS = Common.flag("CDS", Common.CDS);

  /** Converts one input only. */
  public static final ReadWrite<Wm819x, Boolean> MONO = Common.flag("MONO", Common.MONO);

  /** Hands power control from EN to SELDIS. */
  public static final ReadWrite<Wm819x, Boolean> SELPD =
      Common.flag("SELPD", "Hands power control from EN to SELDIS, block by block.");

  /** Two MCLK periods a pixel. */
  public static final ReadWrite<Wm819x, Boolean> MODE4 = Common.flag("MODE4", Common.TWO_TO_ONE);

  /** The format on the pixel bus. */
  public static final ReadWrite<Wm819x, OutputFormat> MUXOP =
      Fields.readWrite(
          "MUXOP",
          Codec.choice(
              2,
              new OutputFormat[] {
                OutputFormat.BYTES, OutputFormat.BYTES, OutputFormat.BYTES, OutputFormat.NIBBLES
              }),
          "Each sample leaves as two bytes on OP[7:0], or as four nibbles on OP[7:4].");

  /** Where a zero signal lands in the output range. */
  public static final ReadWrite<Wm819x, FullScale> PGAFS = Common.pgafs();

  /** Inverts the output code. */
  public static final ReadWrite<Wm819x, Boolean> INVOP = Common.flag("INVOP", Common.INVOP);

  /** The board drives VRLC/VBIAS, not the clamp DAC. */
  public static final ReadWrite<Wm819x, Boolean> VRLCEXT = Common.vrlcext();

  /** The span of the clamp DAC. */
  public static final ReadWrite<Wm819x, ClampRange> RLCDACRNG = Common.rlcdacrng();

  /** The clamp level, at AVDD = 5 V. */
  public static final ReadWrite<Wm819x, Voltage> RLCV =
      Common.rlcv(RLCDACRNG, new Line(0.39, 0.25), new Line(0.26, 0.17));

  /** The input in monochrome mode. */
  public static final ReadWrite<Wm819x, Colour> CHAN =
      Fields.readWrite("CHAN", Common.COLOUR, Common.CHAN);

  /** One colour a line, all through the red channel. */
  public static final ReadWrite<Wm819x, Boolean> LINEBYLINE =
      Common.flag(
          "LINEBYLINE",
          "One colour a line, all through the red channel, with the other two powered down."
              + " Overrides MONO and CHAN.");

  /** What the RLC/ACYC pin does. */
  public static final ReadWrite<Wm819x, PinFunction> ACYCNRLC =
      Fields.readWrite(
          "ACYCNRLC/ACYCNRCLC",
          Codec.choice(1, PinFunction.values()),
          "With LINEBYLINE, whether the RLC/ACYC pin clamps (INTM picks the colour) or steps"
              + " through red, green and blue.");

  /** Lets FM pick the input. */
  public static final ReadWrite<Wm819x, Boolean> FME =
      Common.flag(
          "FME",
          "With LINEBYLINE, lets FM pick the input pin, apart from the choice of gain and offset.");

  /** Clamps while auto-cycling. */
  public static final ReadWrite<Wm819x, Boolean> RLCINT =
      Common.flag(
          "RLCINT/INTRLC",
          "Clamps every pixel while auto-cycling, when the RLC/ACYC pin cannot ask for it.");

  /** The colour of the current line. */
  public static final ReadWrite<Wm819x, Colour> INTM =
      Fields.readWrite(
          "INTM",
          Common.COLOUR,
          "With LINEBYLINE and no auto-cycling, the colour whose gain, offset and (unless FME is"
              + " on) input are used.");

  /** The input pin when FME is on. */
  public static final ReadWrite<Wm819x, Colour> FM =
      Fields.readWrite(
          "FM", Common.COLOUR, "With LINEBYLINE and FME, the input pin: RINP, GINP or BINP.");

  /** Blocks to power down: 1 red, 2 green, 4 blue, 8 ADC, added up. */
  public static final ReadWrite<Wm819x, Integer> SELDIS =
      Fields.readWrite(
          "SELDIS",
          Codec.number(4),
          "With SELPD, the blocks to power down, added up: 1 red channel, 2 green, 4 blue, 8 ADC.");

  /** Extra output latency, 0 to 3 ADC clocks. */
  public static final ReadWrite<Wm819x, Integer> DEL = Common.del();

  /** When the reset level is sampled and clamped. */
  public static final ReadWrite<Wm819x, CdsTiming> CDSREF =
      Fields.readWrite("CDSREF", Common.CDS_TIMING, Common.CDSREF);

  /** Makes the sample pulse from an edge on VSMP. */
  public static final ReadWrite<Wm819x, Boolean> VSMPDET = Common.vsmpdet();

  /** The delay after that edge, 0 to 7 MCLK periods. */
  public static final ReadWrite<Wm819x, Integer> VDEL = Common.vdel();

  /** Which edge on VSMP is detected. */
  public static final ReadWrite<Wm819x, Edge> POSNNEG = Common.posnneg();

  /** The revision number. */
  public static final ReadOnly<Wm819x, Integer> REV = Common.rev();

  /** The red offset. */
  public static final ReadWrite<Wm819x, Voltage> DAC_RED = Common.offset(Colour.RED);

  /** The green offset. */
  public static final ReadWrite<Wm819x, Voltage> DAC_GREEN = Common.offset(Colour.GREEN);

  /** The blue offset. */
  public static final ReadWrite<Wm819x, Voltage> DAC_BLUE = Common.offset(Colour.BLUE);

  /** All three offsets. */
  public static final Broadcast<Wm819x, Voltage> DAC_RGB = Common.offsets();

  /** The red gain. */
  public static final ReadWrite<Wm819x, Gain> PGA_RED = Common.gain(Colour.RED, GAIN_LAW);

  /** The green gain. */
  public static final ReadWrite<Wm819x, Gain> PGA_GREEN = Common.gain(Colour.GREEN, GAIN_LAW);

  /** The blue gain. */
  public static final ReadWrite<Wm819x, Gain> PGA_BLUE = Common.gain(Colour.BLUE, GAIN_LAW);

  /** All three gains. */
  public static final Broadcast<Wm819x, Gain> PGA_RGB = Common.gains(GAIN_LAW);

  /** Sends auto-cycling back to red. */
  public static final Command<Wm819x> AUTO_CYCLE_RESET =
      new Action<>(0x05, "Auto-cycle Reset", "Any write sends auto-cycling back to red.");

  Wm819x() {}

  static Accuracy accuracy(Accuracy.Noise noise, Accuracy.Linearity linearity) {
    return new Accuracy(
        /* span= */ Limit.ratio(1.4, 1.5, 1.6),
        /* lowestGain= */ Accuracy.OUR_GAIN,
        /* highestGain= */ Accuracy.OUR_GAIN,
        /* matching= */ Accuracy.OUR_GAIN,
        /* offsetSpan= */ Accuracy.OUR_OFFSET_SPAN,
        /* offsetInl= */ Limit.eitherWay(1),
        /* zero= */ Accuracy.OUR_ZERO,
        /* clampStep= */ Accuracy.OUR_CLAMP_STEP,
        noise,
        linearity);
  }

  static <C extends Wm819x> TableBuilder<C> table(
      SerialTiming timing,
      double mclkMegahertz,
      double longestDelayNanos,
      Accuracy accuracy,
      String description) {
    return new TableBuilder<C>(
            timing,
            Operation.threeChannels(mclkMegahertz),
            new Supply(2.97, true, 0.8),
            description)
        .row(0x01, "Setup Reg 1", 0x03, ZERO, MODE4, PGAFS, SELPD, MONO, CDS, EN)
        .row(0x02, "Setup Reg 2", 0x20, DEL, RLCDACRNG, ZERO, VRLCEXT, INVOP, MUXOP)
        .row(0x03, "Setup Reg 3", 0x1F, CHAN, CDSREF, RLCV)
        .command(AUTO_CYCLE_RESET)
        .row(0x06, "Setup Reg 4", 0x00, FM, INTM, RLCINT, FME, ACYCNRLC, LINEBYLINE)
        .row(0x07, "Revision Number", 0x41, REV)
        .row(0x08, "Setup Reg 5", 0x00, ZERO, ZERO, ZERO, POSNNEG, VDEL, VSMPDET)
        .row(0x09, "Setup Reg 6", 0x00, ZERO, ZERO, ZERO, ZERO, SELDIS)
        .reserved(Register.Access.READ_WRITE, 0x0A, 0x0B, 0x0C)
        .row(0x20, "DAC Value (Red)", 0x80, DAC_RED)
        .row(0x21, "DAC Value (Green)", 0x80, DAC_GREEN)
        .row(0x22, "DAC Value (Blue)", 0x80, DAC_BLUE)
        .row(0x23, "DAC Value (RGB)", 0x80, DAC_RGB)
        .orDefault(0x20, 0x00) // the map says 80 for the offsets, and their descriptions 00
        .orDefault(0x21, 0x00)
        .orDefault(0x22, 0x00)
        .row(0x28, "PGA Gain (Red)", 0x00, PGA_RED)
        .row(0x29, "PGA Gain (Green)", 0x00, PGA_GREEN)
        .row(0x2A, "PGA Gain (Blue)", 0x00, PGA_BLUE)
        .row(0x2B, "PGA Gain (RGB)", 0x00, PGA_RGB)
        .colour(PGA_RED, DAC_RED)
        .colour(PGA_GREEN, DAC_GREEN)
        .colour(PGA_BLUE, DAC_BLUE)
        .clamp(RLCV)
        .role(Role.ENABLE, EN)
        .role(Role.DOUBLE_SAMPLING, CDS)
        .role(Role.RESET_TIMING, CDSREF)
        .role(Role.EDGE_DETECTION, VSMPDET)
        .role(Role.DETECTED_EDGE, POSNNEG)
        .role(Role.DETECTION_DELAY, VDEL)
        .role(Role.LINE_COLOUR, INTM)
        .role(Role.CLAMP_RANGE, RLCDACRNG)
        .role(Role.ZERO_PLACEMENT, PGAFS)
        .role(Role.INVERSION, INVOP)
        .role(Role.EXTRA_LATENCY, DEL)
        .role(Role.TWO_TO_ONE, MODE4)
        .role(Role.EXTERNAL_CLAMP_LEVEL, VRLCEXT)
        .role(Role.CLAMP_BY_REGISTER, RLCINT)
        .role(Role.ONE_CHANNEL, MONO)
        .role(Role.CHANNEL, CHAN)
        .role(Role.LINE_BY_LINE, LINEBYLINE)
        .role(Role.AUTO_CYCLE, ACYCNRLC, PinFunction.AUTO_CYCLE)
        .role(Role.FORCE_INPUT, FME)
        .role(Role.FORCED_INPUT, FM)
        .role(Role.NIBBLES, MUXOP, OutputFormat.NIBBLES)
        .role(Role.POWER_BY_BLOCK, SELPD)
        .place(Stage.ADC, SELDIS, "blocks off")
        .roleOfEachBit(SELDIS, List.of(Role.RED_OFF, Role.GREEN_OFF, Role.BLUE_OFF, Role.ADC_OFF))
        .converter(
            Converter.sixteenBits(
                3,
                8,
                Converter.Latency.USUAL,
                longestDelayNanos,
                new InputLimits(4.75, 5, 5.25, 0.3),
                accuracy))
        .pins(
            new Pinout(
                /* sck= */ 12,
                /* sdi= */ 11,
                /* sen= */ 9,
                /* ground= */ 8,
                /* ioSupply= */ 10,
                /* oeb= */ OptionalInt.of(4),
                /* sdo= */ Optional.of(new Pinout.Pin("OP[7]", 20)),
                /* clamp= */ Optional.of(new Pinout.Pin("RLC/ACYC", 6))));
  }
}
