package dev.wmafe.chips;

import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Fields;
import dev.wmafe.internal.table.VoltageCodec;
import dev.wmafe.shared.text.Names;

/**
 * Fields that several chips define alike. Each family makes its own, so that they keep its type.
 */
final class Common {
  static final Codec<Colour> COLOUR = Codec.choice(2, Colour.values());
  static final Codec<CdsTiming> CDS_TIMING = Codec.choice(2, CdsTiming.values());

  static final String CDS =
      "Correlated double sampling: measures each pixel against its own reset level (CCD). When off,"
          + " against a fixed reference (CIS).";
  static final String CDSREF = "Moves the reset sample and the clamp pulse by whole MCLK periods.";
  static final String INVOP = "Inverts the output code, so that falling video gives rising codes.";
  static final String MONO = "Converts only the input that CHAN picks, in place of all three.";
  static final String CHAN =
      "The input, with its gain and offset, that is converted when MONO is on.";
  static final String CLAMP_LEVEL =
      "The level on VRLC/VBIAS: the clamp level, and the reference when CDS is off.";
  static final String EXTERNAL_CLAMP_LEVEL =
      "Turns the clamp DAC off, so that the board can drive the VRLC/VBIAS pin.";
  static final String TWO_TO_ONE =
      "Must be on at two MCLK periods a pixel, and off at any other ratio.";

  private static final Codec<Voltage> OFFSET =
      VoltageCodec.of(8, 256, new VoltageCodec.Line(-0.260, 0.260 / 127.5));

  private Common() {}

  static <C> ReadWrite<C, Boolean> flag(String names, String description) {
    return Fields.readWrite(names, Codec.flag(), description);
  }

  static <C> ReadWrite<C, FullScale> pgafs() {
    FullScale[] byCode = {
      FullScale.MID_SCALE, FullScale.MID_SCALE, FullScale.NEGATIVE_VIDEO, FullScale.POSITIVE_VIDEO
    };
    return Fields.readWrite(
        "PGAFS",
        Codec.choice(2, byCode),
        "Where a zero signal lands: mid-scale, at the top for negative-going video, or at the"
            + " bottom for positive-going video.");
  }

  static <C> ReadWrite<C, Boolean> vrlcext() {
    return flag("VRLCEXT/VRCEXT/RLCEXT", EXTERNAL_CLAMP_LEVEL);
  }

  static <C> ReadWrite<C, ClampRange> rlcdacrng() {
    return Fields.readWrite(
        "RLCDACRNG",
        Codec.choice(1, ClampRange.values()),
        "The span of RLCV: up to about AVDD, or up to about VRT.");
  }

  static <C> ReadWrite<C, Voltage> rlcv(
      Field<?, ClampRange> range, VoltageCodec.Line avdd, VoltageCodec.Line vrt) {
    return Fields.readWrite("RLCV", VoltageCodec.ranged(4, range, avdd, vrt), CLAMP_LEVEL);
  }

  static <C> ReadWrite<C, Integer> del() {
    return Fields.readWrite(
        "DEL",
        Codec.number(2),
        "Extra output latency in ADC clocks, each two MCLK periods (three at 3:1).");
  }

  static <C> ReadWrite<C, Boolean> vsmpdet() {
    return flag(
        "VSMPDET/VSMDET", "Makes the sample pulse from an edge of any pixel-rate clock on VSMP.");
  }

  static <C> ReadWrite<C, Integer> vdel() {
    return Fields.readWrite(
        "VDEL",
        Codec.number(3),
        "With VSMPDET, the MCLK periods by which the sample pulse is delayed.");
  }

  static <C> ReadWrite<C, Edge> posnneg() {
    return Fields.readWrite(
        "POSNNEG/POSNEG",
        Codec.choice(1, Edge.values()),
        "With VSMPDET, the edge of VSMP that is detected.");
  }

  static <C> Field.ReadOnly<C, Integer> rev() {
    return Fields.readOnly("REV", Codec.number(8), "Identifies the silicon.");
  }

  static <C> ReadWrite<C, Voltage> offset(Colour colour) {
    return Fields.readWrite(
        "DAC_" + colour, OFFSET, "The " + Names.of(colour) + " offset, added before the gain.");
  }

  static <C> Field.Broadcast<C, Voltage> offsets() {
    return Fields.broadcast("DAC_RGB", OFFSET, "Sets all three offsets at once.");
  }

  static <C> ReadWrite<C, Gain> gain(Colour colour, Codec<Gain> law) {
    return Fields.readWrite("PGA_" + colour, law, "The " + Names.of(colour) + " gain.");
  }

  static <C> Field.Broadcast<C, Gain> gains(Codec<Gain> law) {
    return Fields.broadcast("PGA_RGB", law, "Sets all three gains at once.");
  }
}
