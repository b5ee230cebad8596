package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.chips.ClampRange;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The settings that all colours share, and the equations that follow from them. */
public final class SharedSettings<C> {
  private static final Map<Chip<?>, double[]> GAINS = new ConcurrentHashMap<>();

  final Setup<C> setup;
  final Converter converter;
  final double[] gains;
  final double largestOffset;
  final double offsetStep;

  /** The chip's own reference in volts, or 0 if the board supplies it. */
  final double reference;

  /** The range of the clamp DAC, if that is the reference. */
  final Optional<ClampRange> clampRange;

  /** The code for 0 V at the ADC, before any inversion. */
  final int zeroCode;

  private final boolean inverts;

  public SharedSettings(Setup<C> setup) {
    this.setup = setup;
    converter = setup.converter();
    gains = GAINS.computeIfAbsent(setup.chip(), unused -> gainsOf(setup.chip()));
    int topOffsetCode = (1 << setup.chip().offset(Colour.RED).width()) - 1;
    largestOffset = offsetOf(topOffsetCode);
    offsetStep = largestOffset - offsetOf(topOffsetCode - 1);
    reference = setup.ownReference().orElse(0);
    clampRange = setup.clampIsTheReference() ? Optional.of(setup.clampRange()) : Optional.empty();
    inverts = setup.isOn(Role.INVERSION);
    zeroCode =
        switch (setup.zeroPlacement()) {
          case NEGATIVE_VIDEO -> converter.highestCode();
          case POSITIVE_VIDEO -> 0;
          case MID_SCALE -> converter.highestCode() / 2;
        };
  }

  private static <C> double[] gainsOf(Chip<C> chip) {
    Field.Adjustable<? super C, Gain> field = chip.gain(Colour.RED);
    return IntStream.range(0, 1 << field.width())
        .mapToDouble(code -> chip.defaults().with(List.of(field.toCode(code))).get(field).ratio())
        .toArray();
  }

  private double offsetOf(int code) {
    Field.Adjustable<? super C, Voltage> field = setup.chip().offset(Colour.RED);
    return Math.abs(setup.state().with(List.of(field.toCode(code))).get(field).volts());
  }

  public int zeroCode() {
    return zeroCode;
  }

  /** Inverts a code if the chip does. Doing so twice gives the code back. */
  public double withPolarity(double code) {
    return inverts ? converter.highestCode() - code : code;
  }

  /** The nearest code that the ADC can put out. */
  double clipped(double code) {
    return Math.max(0, Math.min(converter.highestCode(), code));
  }

  /** The volts at the ADC for a sampled voltage. */
  public double amplified(double sampled, double gain, double offset) {
    return converter.offsetAfterGain() ? sampled * gain + offset : (sampled + offset) * gain;
  }

  /** The sampled voltage that gives this code before any inversion. */
  public double sampledFor(double code, double gain, double offset) {
    double atTheAdc = (code - zeroCode) / converter.codesPerVolt();
    return converter.offsetAfterGain() ? (atTheAdc - offset) / gain : atTheAdc / gain - offset;
  }

  /** The offset that the DAC can make and that is nearest to this one. */
  double nearestOffset(double volts) {
    double within = Math.max(-largestOffset, Math.min(largestOffset, volts));
    return Math.rint((within + largestOffset) / offsetStep) * offsetStep - largestOffset;
  }

  /** How far one step of the offset moves the code. */
  double codesPerOffsetStep(int gainCode) {
    return amplified(0, gains[gainCode], offsetStep) * converter.codesPerVolt();
  }

  /** The distance to the next higher gain, or from the highest to the next lower, as a fraction. */
  double gainStep(int gainCode) {
    int lower = Math.min(gainCode, gains.length - 2);
    return (gains[lower + 1] - gains[lower]) / gains[gainCode];
  }
}
