package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Field;
import dev.wmafe.Voltage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A voltage that is linear in the code. Other fields may pick its range and hold its sign. */
public final class VoltageCodec implements Codec<Voltage> {
  private final int width;
  private final List<Scale> scales;
  private final @Nullable Field<?, ?> range;
  private final @Nullable Field<?, ?> sign;

  /** The volts at code 0, and for each code above it. */
  public record Line(double bottom, double step) {
    private Scale scale(int codes) {
      return new Scale(codes, code -> bottom + step * code);
    }
  }

  private VoltageCodec(
      int width, List<Scale> scales, @Nullable Field<?, ?> range, @Nullable Field<?, ?> sign) {
    this.width = width;
    this.scales = scales;
    this.range = range;
    this.sign = sign;
  }

  /** A single range, in which codes from {@code codes} up are reserved. */
  public static VoltageCodec of(int width, int codes, Line line) {
    return new VoltageCodec(width, List.of(line.scale(codes)), null, null);
  }

  /** Two ranges, for codes 0 and 1 of a one-bit field. */
  public static VoltageCodec ranged(int width, Field<?, ?> range, Line zero, Line one) {
    return new VoltageCodec(
        width, List.of(zero.scale(1 << width), one.scale(1 << width)), range, null);
  }

  /** These codes as a magnitude, with the sign in another field. */
  public VoltageCodec signedBy(Field<?, ?> signField) {
    return new VoltageCodec(width, scales, range, signField);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int codes() {
    return scales.get(0).codes();
  }

  @Override
  public Class<Voltage> type() {
    return Voltage.class;
  }

  @Override
  public @Nullable Field<?, ?> range() {
    return range;
  }

  @Override
  public @Nullable Field<?, ?> sign() {
    return sign;
  }

  @Override
  public Voltage decode(int code, Codes others) {
    double volts = scales.get(rangeCode(others)).at(code & ~(1 << width));
    return Voltage.ofVolts(code >> width != 0 ? -volts : volts);
  }

  @Override
  public boolean fits(Voltage value, int rangeCode) {
    return scales.get(rangeCode).covers(onScale(value));
  }

  private double onScale(Voltage value) {
    return sign == null ? value.volts() : Math.abs(value.volts());
  }

  @Override
  public int encode(Voltage value, Codes others) {
    int chosen = rangeCode(others);
    if (fits(value, chosen)) {
      return scales.get(chosen).nearest(onScale(value))
          | (sign != null && value.volts() < 0 ? 1 << width : 0);
    }
    if (range != null && fits(value, 1 - chosen)) {
      throw AfeException.invalid(
          value
              + " is outside "
              + span(chosen)
              + ". Set "
              + rangeSetting(range, 1 - chosen)
              + " as well, which also rescales the codes already set.");
    }
    throw AfeException.invalid(value + " is out of range. It takes " + accepts() + ".");
  }

  @Override
  public Voltage parse(String text) {
    return Voltage.parse(text);
  }

  @Override
  public String accepts() {
    return span(0)
        + (range == null ? "" : ", " + span(1))
        + ", or a code from 0 to "
        + (codes() - 1);
  }

  private int rangeCode(Codes others) {
    return range == null ? 0 : others.of(range);
  }

  private String span(int rangeCode) {
    Scale scale = scales.get(rangeCode);
    String ends =
        Voltage.ofVolts(sign == null ? scale.lowest() : -scale.highest())
            + " to "
            + Voltage.ofVolts(scale.highest());
    return range == null ? ends : ends + " with " + rangeSetting(range, rangeCode);
  }

  private static String rangeSetting(Field<?, ?> range, int code) {
    return range + "=" + TableField.of(range).format(code, Codes.NONE);
  }
}
