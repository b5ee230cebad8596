package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Gain;
import dev.wmafe.shared.text.Quantity;

/** A programmable gain. */
record GainCodec(int width, Scale scale) implements Codec<Gain> {
  @Override
  public Class<Gain> type() {
    return Gain.class;
  }

  @Override
  public Gain decode(int code, Codes others) {
    return Gain.times(scale.at(code));
  }

  @Override
  public int encode(Gain value, Codes others) {
    if (!scale.covers(value.ratio())) {
      throw AfeException.invalid(value + " is out of range. It takes " + accepts() + ".");
    }
    return scale.nearest(value.ratio());
  }

  @Override
  public Gain parse(String text) {
    return Gain.parse(text);
  }

  @Override
  public String accepts() {
    Gain low = Gain.times(scale.lowest());
    Gain high = Gain.times(scale.highest());
    return low
        + " to "
        + high
        + " ("
        + decibels(low)
        + " to "
        + decibels(high)
        + "), or a code from 0 to "
        + (codes() - 1);
  }

  private static String decibels(Gain gain) {
    return Quantity.fixed(gain.toDecibels(), 2) + "dB";
  }
}
