package dev.wmafe.chips;

import static dev.wmafe.internal.table.Fields.ZERO;
import static dev.wmafe.internal.table.Fields.bits;

import dev.wmafe.Colour;
import dev.wmafe.Command;
import dev.wmafe.Field.Broadcast;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Conflict;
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
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.transport.SerialTiming;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The fields and register map that the WM8213 and WM8214 share. */
public abstract sealed class Wm821x permits Wm8213, Wm8214 {
  /** How each sample leaves the chip. */
  public enum OutputFormat {
    /** Two bytes on OP[7:0], high byte first. */
    BYTES,
    /** Only the high byte, on OP[7:0]. */
    HIGH_BYTE,
    /** Four nibbles on OP[7:4], most significant first. Only with the legacy timing. */
    NIBBLES
  }

  private static final Codec<Gain> GAIN_LAW = Codec.gain(9, code -> 0.66 + code * 7.34 / 511);

  private static final Accuracy ACCURACY =
      new Accuracy(
          /* span= */ Limit.ratio(0.9, 1, 1.1),
          /* lowestGain= */ Accuracy.OUR_GAIN,
          /* highestGain= */ Accuracy.OUR_GAIN,
          /* matching= */ Limit.ratio(0.95, 1, 1.05),
          /* offsetSpan= */ Accuracy.OUR_OFFSET_SPAN,
          /* offsetInl= */ Limit.eitherWay(1),
          /* zero= */ Accuracy.OUR_ZERO,
          /* clampStep= */ Accuracy.OUR_CLAMP_STEP,
          Accuracy.Noise.typical(12.4, 105),
          Accuracy.Linearity.typical(25, 1));

  /** Powers the chip up. */
  public static final ReadWrite<Wm821x, Boolean> EN =
      Common.flag("EN", "Powers the whole chip up.");

  /** Correlated double sampling. */
  public static final ReadWrite<Wm821x, Boolean> CDS = Common.flag("CDS", Common.CDS);

  /** Converts one input only. */
  public static final ReadWrite<Wm821x, Boolean> MONO = Common.flag("MONO", Common.MONO);

  /** Converts red and green only. */
  public static final ReadWrite<Wm821x, Boolean> TWOCHAN =
      Common.flag("TWOCHAN", "Converts red and green, and powers blue down.");

  /** Where a zero signal lands in the output range. */
  public static final ReadWrite<Wm821x, FullScale> PGAFS = Common.pgafs();

  /** Two MCLK periods a pixel, with the legacy timing. */
  public static final ReadWrite<Wm821x, Boolean> MODE4LEG =
      Common.flag(
          "MODE4LEG/MODE4",
          "With LEGACY, must be on at two MCLK periods a pixel, and off at any other ratio.");

  /** The WM8199's timing. */
  public static final ReadWrite<Wm821x, Boolean> LEGACY =
      Common.flag(
          "LEGACY",
          "The WM8199's timing: two MCLK periods a conversion, with RSMP as its RLC/ACYC. When off,"
              + " one period a conversion, a byte on each edge, and RSMP takes the reset sample.");

  /** The format on the pixel bus. */
  public static final ReadWrite<Wm821x, OutputFormat> OPFORM =
      Fields.readWrite(
          "OPFORM",
          Codec.choice(
              2,
              new OutputFormat[] {
                OutputFormat.BYTES, OutputFormat.HIGH_BYTE, OutputFormat.BYTES, OutputFormat.NIBBLES
              }),
          "Each sample leaves as two bytes, as its high byte alone or, with LEGACY, as four nibbles"
              + " on OP[7:4].");

  /** Inverts the output code. */
  public static final ReadWrite<Wm821x, Boolean> INVOP = Common.flag("INVOP", Common.INVOP);

  /** Turns the outputs off, and read-back with them. */
  public static final ReadWrite<Wm821x, Boolean> OPD =
      Common.flag(
          "OPD",
          "Floats the pixel outputs. SDO is one of them, so nothing can be read back until this is"
              + " off again.");

  /** Narrows the ADC's range. */
  public static final ReadWrite<Wm821x, Boolean> LOWREFS =
      Common.flag("LOWREFS", "Narrows the ADC's range from 2 V to 1.2 V.");

  /** The span of the clamp DAC. */
  public static final ReadWrite<Wm821x, ClampRange> RLCDACRNG =
      Fields.readWrite(
          "RLCDACRNG",
          Codec.choice(1, ClampRange.values()),
          "The span of RLCDAC: up to about AVDD, or up to about VRT.");

  /** Extra output latency, 0 to 3 conversions. */
  public static final ReadWrite<Wm821x, Integer> DEL =
      Fields.readWrite(
          "DEL",
          Codec.number(2),
          "Extra output latency in conversions: one MCLK period each, or with LEGACY two (three at"
              + " 3:1).");

  /** The clamp level, at AVDD = 3.3 V. */
  public static final ReadWrite<Wm821x, Voltage> RLCDAC =
      Fields.readWrite(
          "RLCDAC/RLCV/CDAC",
          VoltageCodec.ranged(4, RLCDACRNG, new Line(0.4, 0.173), new Line(0.4, 0.11)),
          Common.CLAMP_LEVEL);

  /** With the legacy timing, when the reset level is sampled and clamped. */
  public static final ReadWrite<Wm821x, CdsTiming> CDSREF =
      Fields.readWrite("CDSREF", Common.CDS_TIMING, Common.CDSREF + " Only with LEGACY.");

  /** The input in monochrome mode. */
  public static final ReadWrite<Wm821x, Colour> CHAN =
      Fields.readWrite("CHAN", Common.COLOUR, Common.CHAN);

  /** One colour a line, all through the red input. */
  public static final ReadWrite<Wm821x, Boolean> LINEBYLINE =
      Common.flag(
          "LINEBYLINE",
          "One colour a line, all through RINP and the red channel, with the other two powered"
              + " down. Overrides MONO and CHAN.");

  /** Steps through the colours on RSMP. */
  public static final ReadWrite<Wm821x, Boolean> ACYC =
      Common.flag(
          "ACYC",
          "With LINEBYLINE, each pulse on RSMP steps through red, green and blue. CDS must be"
              + " off.");

  /** The colour of the current line. */
  public static final ReadWrite<Wm821x, Colour> INTM =
      Fields.readWrite(
          "INTM",
          Common.COLOUR,
          "With LINEBYLINE and no auto-cycling, the colour whose gain and offset are used.");

  /** Powers the red channel down. */
  public static final ReadWrite<Wm821x, Boolean> REDPD =
      Common.flag("REDPD", "Powers the red channel down.");

  /** Powers the green channel down. */
  public static final ReadWrite<Wm821x, Boolean> GRNPD =
      Common.flag("GRNPD", "Powers the green channel down.");

  /** Powers the blue channel down. */
  public static final ReadWrite<Wm821x, Boolean> BLUPD =
      Common.flag("BLUPD", "Powers the blue channel down.");

  /** Powers the ADC down. */
  public static final ReadWrite<Wm821x, Boolean> ADCPD =
      Common.flag("ADCPD", "Powers the ADC down, and leaves its slow references on.");

  /** The board drives VRLC/VBIAS, not the clamp DAC. */
  public static final ReadWrite<Wm821x, Boolean> VRLCDACPD =
      Common.flag("VRLCDACPD/VRLCEXT/CDACPD", Common.EXTERNAL_CLAMP_LEVEL);

  /** The board drives the ADC's references. */
  public static final ReadWrite<Wm821x, Boolean> ADCREFPD =
      Common.flag(
          "ADCREFPD",
          "Turns the VRT and VRB buffers off, so that the board can drive those pins. Volts and"
              + " codes are still worked out for the usual levels.");

  /** The board drives VRX. */
  public static final ReadWrite<Wm821x, Boolean> VRXPD =
      Common.flag("VRXPD", "Turns the VRX buffer off, so that the board can drive that pin.");

  /** With the legacy timing, makes the sample pulse from an edge on VSMP. */
  public static final ReadWrite<Wm821x, Boolean> VSMPDET = Common.vsmpdet();

  /** The delay after that edge, 0 to 7 MCLK periods. */
  public static final ReadWrite<Wm821x, Integer> VDEL = Common.vdel();

  /** Which edge on VSMP is detected. */
  public static final ReadWrite<Wm821x, Edge> POSNNEG = Common.posnneg();

  /** Lets the clamp close. */
  public static final ReadWrite<Wm821x, Boolean> RLCEN =
      Common.flag(
          "RLCEN",
          "Lets RSMP close the clamp. Turn it off for a sensor that is wired straight to the"
              + " input.");

  /** When the clamp closes. */
  public static final ReadWrite<Wm821x, Boolean> CLAMPCTRL =
      Common.flag(
          "CLAMPCTRL/CLMPCTRL",
          "Clamps only while VSMP is high too, as for the dark pixels of a line. With LEGACY and"
              + " auto-cycling, clamps every pixel.");

  /** The red offset. */
  public static final ReadWrite<Wm821x, Voltage> DAC_RED = Common.offset(Colour.RED);

  /** The green offset. */
  public static final ReadWrite<Wm821x, Voltage> DAC_GREEN = Common.offset(Colour.GREEN);

  /** The blue offset. */
  public static final ReadWrite<Wm821x, Voltage> DAC_BLUE = Common.offset(Colour.BLUE);

  /** All three offsets. */
  public static final Broadcast<Wm821x, Voltage> DAC_RGB = Common.offsets();

  /** The red gain: nine bits, over two registers. */
  public static final ReadWrite<Wm821x, Gain> PGA_RED = Common.gain(Colour.RED, GAIN_LAW);

  /** The green gain: nine bits, over two registers. */
  public static final ReadWrite<Wm821x, Gain> PGA_GREEN = Common.gain(Colour.GREEN, GAIN_LAW);

  /** The blue gain: nine bits, over two registers. */
  public static final ReadWrite<Wm821x, Gain> PGA_BLUE = Common.gain(Colour.BLUE, GAIN_LAW);

  /** All three gains. */
  public static final Broadcast<Wm821x, Gain> PGA_RGB = Common.gains(GAIN_LAW);

  /** Sends auto-cycling back to red. */
  public static final Command<Wm821x> AUTO_CYCLE_RESET =
      new Action<>(0x05, "Auto-cycle Reset", "Any write sends auto-cycling back to red.");

  Wm821x() {}

  static <C extends Wm821x> TableBuilder<C> table(
      String name, double mclkMegahertz, String description) {
    TableBuilder<C> table =
        new TableBuilder<>(
            new SerialTiming(name, 83.3, 37.5, 6, 12, 12, 60, OptionalDouble.of(30)),
            Operation.bothTimings(mclkMegahertz),
            new Supply(2.97, false, 0.7),
            description);
    return withClampLimits(withRules(withRoles(withRegisters(table))))
        .converter(
            Converter.sixteenBits(
                2,
                8,
                Converter.Latency.DISPUTED_AT_THREE,
                /* longestDelayNanos= */ 10,
                new InputLimits(2.97, 3.3, 3.63, 0.3),
                ACCURACY))
        .lowFullScale(LOWREFS, 1.2)
        .pins(
            new Pinout(
                /* sck= */ 12,
                /* sdi= */ 11,
                /* sen= */ 9,
                /* ground= */ 8,
                /* ioSupply= */ 10,
                /* oeb= */ OptionalInt.of(4),
                /* sdo= */ Optional.of(new Pinout.Pin("OP[7]", 20)),
                /* clamp= */ Optional.of(new Pinout.Pin("RSMP", 6))));
  }

  private static <C extends Wm821x> TableBuilder<C> withRegisters(TableBuilder<C> table) {
    return table
        .row(0x01, "Setup Reg 1", 0x03, LEGACY, MODE4LEG, PGAFS, TWOCHAN, MONO, CDS, EN)
        .row(0x02, "Setup Reg 2", 0x20, DEL, RLCDACRNG, LOWREFS, OPD, INVOP, OPFORM)
        .row(0x03, "Setup Reg 3", 0x1F, CHAN, CDSREF, RLCDAC)
        .command(AUTO_CYCLE_RESET)
        .row(0x06, "Setup Reg 4", 0x00, ZERO, ZERO, ZERO, ZERO, INTM, ACYC, LINEBYLINE)
        .row(
            0x07, "Setup Reg 5", 0x00, ZERO, VRXPD, ADCREFPD, VRLCDACPD, ADCPD, BLUPD, GRNPD, REDPD)
        .row(0x08, "Setup Reg 6", 0x20, ZERO, CLAMPCTRL, RLCEN, POSNNEG, VDEL, VSMPDET)
        .reserved(Register.Access.READ_WRITE, 0x09, 0x0A, 0x0B, 0x0C)
        .row(0x20, "DAC Value (Red)", 0x80, DAC_RED)
        .row(0x21, "DAC Value (Green)", 0x80, DAC_GREEN)
        .row(0x22, "DAC Value (Blue)", 0x80, DAC_BLUE)
        .row(0x23, "DAC Value (RGB)", 0x80, DAC_RGB)
        .lowBitsRow(0x24, "PGA Gain LSB (Red)", 0x00, bits(PGA_RED, 0, 0))
        .lowBitsRow(0x25, "PGA Gain LSB (Green)", 0x00, bits(PGA_GREEN, 0, 0))
        .lowBitsRow(0x26, "PGA Gain LSB (Blue)", 0x00, bits(PGA_BLUE, 0, 0))
        .lowBitsRow(0x27, "PGA Gain LSB (RGB)", 0x00, bits(PGA_RGB, 0, 0))
        .row(0x28, "PGA Gain MSBs (Red)", 0x0C, bits(PGA_RED, 8, 1))
        .row(0x29, "PGA Gain MSBs (Green)", 0x0C, bits(PGA_GREEN, 8, 1))
        .row(0x2A, "PGA Gain MSBs (Blue)", 0x0C, bits(PGA_BLUE, 8, 1))
        .row(0x2B, "PGA Gain MSBs (RGB)", 0x0C, bits(PGA_RGB, 8, 1));
  }

  private static <C extends Wm821x> TableBuilder<C> withRoles(TableBuilder<C> table) {
    return table
        .colour(PGA_RED, DAC_RED)
        .colour(PGA_GREEN, DAC_GREEN)
        .colour(PGA_BLUE, DAC_BLUE)
        .clamp(RLCDAC)
        .place(Stage.ADC, ADCREFPD, "ADC refs off")
        .place(Stage.ADC, VRXPD, "input bias off")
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
        .role(Role.LEGACY_TIMING, LEGACY)
        .role(Role.TWO_TO_ONE, MODE4LEG)
        .role(Role.EXTERNAL_CLAMP_LEVEL, VRLCDACPD)
        .role(Role.CLAMP_BY_REGISTER, CLAMPCTRL)
        .role(Role.CLAMP_ALLOWED, RLCEN)
        .role(Role.ONE_CHANNEL, MONO)
        .role(Role.TWO_CHANNELS, TWOCHAN)
        .role(Role.CHANNEL, CHAN)
        .role(Role.LINE_BY_LINE, LINEBYLINE)
        .role(Role.AUTO_CYCLE, ACYC)
        .role(Role.NIBBLES, OPFORM, OutputFormat.NIBBLES)
        .role(Role.HIGH_BYTE_ONLY, OPFORM, OutputFormat.HIGH_BYTE)
        .role(Role.OUTPUTS_OFF, OPD)
        .role(Role.RED_OFF, REDPD)
        .role(Role.GREEN_OFF, GRNPD)
        .role(Role.BLUE_OFF, BLUPD)
        .role(Role.ADC_OFF, ADCPD);
  }

  private static <C extends Wm821x> TableBuilder<C> withRules(TableBuilder<C> table) {
    return table
        .forbid(
            new Conflict(
                "one-and-two-channels",
                List.of(Role.TWO_CHANNELS, Role.ONE_CHANNEL),
                List.of(),
                "TWOCHAN cannot be on together with MONO. Turn one of them off."))
        .forbid(
            new Conflict(
                "one-and-two-channels",
                List.of(Role.TWO_CHANNELS, Role.LINE_BY_LINE),
                List.of(Role.ONE_CHANNEL),
                "TWOCHAN cannot be on together with LINEBYLINE, which forces MONO. Turn one of"
                    + " them off."))
        .forbid(
            new Conflict(
                "nibbles-need-legacy",
                List.of(Role.NIBBLES),
                List.of(Role.LEGACY_TIMING),
                "Nibbles are only for the legacy timing. Set LEGACY=true, or OPFORM=bytes."))
        .forbid(
            new Conflict(
                "cds-while-auto-cycling",
                List.of(Role.DOUBLE_SAMPLING, Role.LINE_BY_LINE, Role.AUTO_CYCLE),
                List.of(),
                "Auto-cycling takes RSMP, which CDS needs. Set CDS=false, or ACYC=false."));
  }

  private static <C extends Wm821x> TableBuilder<C> withClampLimits(TableBuilder<C> table) {
    // Neither applies while auto-cycling, which takes both of these bits.
    for (Role<Boolean> missing : List.of(Role.LINE_BY_LINE, Role.AUTO_CYCLE)) {
      table.neverClamps(
          new Conflict(
              "legacy-clamp-needs-cds",
              List.of(Role.LEGACY_TIMING),
              List.of(Role.DOUBLE_SAMPLING, missing),
              "With LEGACY the clamp works only with CDS, so behind a capacitor the input would"
                  + " float. Set CDS=true, or LEGACY=false."));
      table.neverClamps(
          new Conflict(
              "line-clamp-with-cds",
              List.of(Role.CLAMP_BY_REGISTER, Role.DOUBLE_SAMPLING),
              List.of(Role.LEGACY_TIMING, missing),
              "CLAMPCTRL clamps only while RSMP and VSMP are both high, which CDS rules out, so"
                  + " behind a capacitor the input would float. Set CLAMPCTRL=false."));
    }
    return table;
  }
}
