package dev.wmafe.chips;

import dev.wmafe.Colour;
import dev.wmafe.Field.Broadcast;
import dev.wmafe.Field.ReadOnly;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Fields;
import dev.wmafe.internal.table.TableBuilder;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import java.util.Optional;
import java.util.OptionalInt;

/** The fields that the WM8152 and WM8259 share. */
public abstract sealed class SingleChannel permits Wm8152, Wm8259 {
  private static final Codec<Gain> GAIN_LAW = Codec.gain(8, code -> 0.78 + code * 7.57 / 255);

  /** Powers the chip up. */
  public static final ReadWrite<SingleChannel, Boolean> EN =
      Common.flag("EN", "Powers the whole chip up. Registers keep their values while it is off.");

  /** Two MCLK periods a pixel. */
  public static final ReadWrite<SingleChannel, Boolean> MODE3 =
      Common.flag("MODE3", Common.TWO_TO_ONE);

  /** Clamps every pixel. */
  public static final ReadWrite<SingleChannel, Boolean> RLCINT =
      Common.flag(
          "RLCINT/INTRLC", "Clamps the input to VRLC/VBIAS during each pixel's reset level.");

  /** The colour of the current line. */
  public static final ReadWrite<SingleChannel, Colour> INTM =
      Fields.readWrite(
          "INTM", Common.COLOUR, "The colour whose gain and offset the one channel uses.");

  /** Puts internal clocks on the pixel bus. */
  public static final ReadWrite<SingleChannel, Boolean> TCLK =
      Common.flag(
          "TCLK",
          "Test mode: OP[3] to OP[0] carry the internal VSMP and the video, ADC and reset clocks in"
              + " place of pixels.");

  /** Correlated double sampling. */
  public static final ReadWrite<SingleChannel, Boolean> CDS = Common.flag("CDS", Common.CDS);

  /** Where a zero signal lands in the output range. */
  public static final ReadWrite<SingleChannel, FullScale> PGAFS = Common.pgafs();

  /** Inverts the output code. */
  public static final ReadWrite<SingleChannel, Boolean> INVOP = Common.flag("INVOP", Common.INVOP);

  /** The board drives VRLC/VBIAS, not the clamp DAC. */
  public static final ReadWrite<SingleChannel, Boolean> VRLCEXT = Common.vrlcext();

  /** The span of the clamp DAC. */
  public static final ReadWrite<SingleChannel, ClampRange> RLCDACRNG = Common.rlcdacrng();

  /** Extra output latency, 0 to 3 ADC clocks. */
  public static final ReadWrite<SingleChannel, Integer> DEL = Common.del();

  /** When the reset level is sampled and clamped. */
  public static final ReadWrite<SingleChannel, CdsTiming> CDSREF =
      Fields.readWrite("CDSREF", Common.CDS_TIMING, Common.CDSREF);

  /** Makes the sample pulse from an edge on VSMP. */
  public static final ReadWrite<SingleChannel, Boolean> VSMPDET = Common.vsmpdet();

  /** The delay after that edge, 0 to 7 MCLK periods. */
  public static final ReadWrite<SingleChannel, Integer> VDEL = Common.vdel();

  /** Which edge on VSMP is detected. */
  public static final ReadWrite<SingleChannel, Edge> POSNNEG = Common.posnneg();

  /** The revision number. */
  public static final ReadOnly<SingleChannel, Integer> REV = Common.rev();

  /** The red offset. */
  public static final ReadWrite<SingleChannel, Voltage> DAC_RED = Common.offset(Colour.RED);

  /** The green offset. */
  public static final ReadWrite<SingleChannel, Voltage> DAC_GREEN = Common.offset(Colour.GREEN);

  /** The blue offset. */
  public static final ReadWrite<SingleChannel, Voltage> DAC_BLUE = Common.offset(Colour.BLUE);

  /** All three offsets. */
  public static final Broadcast<SingleChannel, Voltage> DAC_RGB = Common.offsets();

  /** The red gain. */
  public static final ReadWrite<SingleChannel, Gain> PGA_RED = Common.gain(Colour.RED, GAIN_LAW);

  /** The green gain. */
  public static final ReadWrite<SingleChannel, Gain> PGA_GREEN =
      Common.gain(Colour.GREEN, GAIN_LAW);

  /** The blue gain. */
  public static final ReadWrite<SingleChannel, Gain> PGA_BLUE = Common.gain(Colour.BLUE, GAIN_LAW);

  /** All three gains. */
  public static final Broadcast<SingleChannel, Gain> PGA_RGB = Common.gains(GAIN_LAW);

  SingleChannel() {}

  /** Adds what both chips share: the gain and offset registers, the roles and the package. */
  static <C extends SingleChannel> TableBuilder<C> withColours(TableBuilder<C> setup) {
    return setup
        .row(0x20, "DAC Value (Red)", 0x80, DAC_RED)
        .row(0x21, "DAC Value (Green)", 0x80, DAC_GREEN)
        .row(0x22, "DAC Value (Blue)", 0x80, DAC_BLUE)
        .row(0x23, "DAC Value (RGB)", 0x80, DAC_RGB)
        .row(0x28, "PGA Gain (Red)", 0x00, PGA_RED)
        .row(0x29, "PGA Gain (Green)", 0x00, PGA_GREEN)
        .row(0x2A, "PGA Gain (Blue)", 0x00, PGA_BLUE)
        .row(0x2B, "PGA Gain (RGB)", 0x00, PGA_RGB)
        .colour(PGA_RED, DAC_RED)
        .colour(PGA_GREEN, DAC_GREEN)
        .colour(PGA_BLUE, DAC_BLUE)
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
        .role(Role.TWO_TO_ONE, MODE3)
        .role(Role.EXTERNAL_CLAMP_LEVEL, VRLCEXT)
        .role(Role.CLAMP_BY_REGISTER, RLCINT)
        .pins(
            new Pinout(
                /* sck= */ 9,
                /* sdi= */ 8,
                /* sen= */ 6,
                /* ground= */ 5,
                /* ioSupply= */ 7,
                /* oeb= */ OptionalInt.empty(),
                /* sdo= */ Optional.of(new Pinout.Pin("OP[3]", 13)),
                /* clamp= */ Optional.empty()));
  }
}
