package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.roles.Stage;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chip's equations and limits in one mode, with zero at mid-scale. An offset is counted in steps:
 * its code, made negative where the chip keeps a sign apart.
 */
final class Laws {
  /** Ours, in codes, for the chip whose datasheet gives no INL. It is its limit for DNL. */
  private static final double UNSTATED_INL = 1.5;

  /** Levels nearer than this fraction to an end of the range count as clipped. */
  private static final double END_MARGIN = 0.02;

  final Chip<?> chip;
  final Converter converter;
  final Accuracy accuracy;
  final int topGain;
  final int lowestStep;
  final int highestStep;
  final double stepVolts;

  /** The code for 0 V, and so also half of the range. */
  final double middle;

  /** The least difference between two codes on the bus. */
  final int quantum;

  final double adcInl;
  private final double[] gains;
  private final double highestOffset;

  <C> Laws(Setup<C> setup) {
    Chip<C> typed = setup.chip();
    chip = typed;
    converter = setup.converter();
    accuracy = converter.accuracy();
    Field.Adjustable<? super C, Gain> gain = typed.gain(Colour.RED);
    topGain = (1 << gain.width()) - 1;
    gains =
        IntStream.rangeClosed(0, topGain)
            .mapToDouble(code -> setup.state().with(List.of(gain.toCode(code))).get(gain).ratio())
            .toArray();
    Field.Adjustable<? super C, Voltage> offset = typed.offset(Colour.RED);
    highestStep = (1 << offset.width()) - 1;
    lowestStep = Stage.signOf(offset).isPresent() ? -highestStep : 0;
    highestOffset =
        Math.abs(setup.state().with(List.of(offset.toCode(highestStep))).get(offset).volts());
    stepVolts = 2 * highestOffset / (highestStep - lowestStep);
    middle = converter.highestCode() / 2.0;
    quantum = setup.isOn(Role.HIGH_BYTE_ONLY) ? 256 : 1;
    adcInl = accuracy.linearity().typicalInl().orElse(UNSTATED_INL);
  }

  double gain(int code) {
    return gains[code];
  }

  double volts(int step) {
    return highestOffset - (highestStep - step) * stepVolts;
  }

  int stepNearest(double volts) {
    return withinRange((int) Math.rint(highestStep + (volts - highestOffset) / stepVolts));
  }

  int withinRange(int step) {
    return Math.max(lowestStep, Math.min(highestStep, step));
  }

  /** The codes by which a volt of offset moves the output. */
  double lift(int gain) {
    return converter.codesPerVolt() * (converter.offsetAfterGain() ? 1 : gains[gain]);
  }

  double codesPerStep(int gain) {
    return lift(gain) * stepVolts;
  }

  boolean isClipped(double level) {
    return Math.abs(level - middle) > middle * (1 - 2 * END_MARGIN);
  }

  /** The codes by which a good part may miss a straight line in an offset sweep. */
  double bend(int gain) {
    return accuracy.offsetInl().highest() * codesPerStep(gain) + 2 * adcInl + quantum / 2.0;
  }

  /** As a factor of the law's. The datasheets give the two ends. */
  Limit gainLimit(int code) {
    double along = (gains[code] - gains[0]) / (gains[topGain] - gains[0]);
    Limit low = accuracy.lowestGain().times(gains[0] * (1 - along) / gains[code]);
    Limit high = accuracy.highestGain().times(gains[topGain] * along / gains[code]);
    return new Limit(
        low.lowest() + high.lowest(), low.highest() + high.highest(), low.ours() || high.ours());
  }

  /** One source before the amplifier and one after it, adding as powers, fit the two figures. */
  double typicalNoise(int code) {
    double along =
        (square(gains[code]) - square(gains[0])) / (square(gains[topGain]) - square(gains[0]));
    Accuracy.Noise noise = accuracy.noise();
    double power =
        (1 - along) * square(noise.atLowestGain()) + along * square(noise.atHighestGain());
    return Math.sqrt(power) * Converter.of(chip).fullScale() / converter.fullScale();
  }

  private static double square(double value) {
    return value * value;
  }
}
