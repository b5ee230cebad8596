package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleToIntFunction;

/**
 * A good part at its worst, on the mock's registers. Each figure is at one of its limits or, a
 * third of the time, between them. The DACs and the ADC are not straight, noise is twice the
 * typical, and hot pixels move.
 */
final class RealPart implements LineSource {
  private final Rig rig;
  private final Random random;
  private final Accuracy accuracy;
  private final double span;
  private final double clampStep;
  private final double[] clampBends;
  private final double[] adcBends;
  private final Errors[] channels = new Errors[3];
  private final Rig.Input input;
  private final double sensorVolts;
  private final Laws laws;

  private record Errors(
      double lowestGain, double highestGain, double offsetSpan, double zero, double[] bends) {}

  RealPart(Rig rig, long seed, Rig.Input input) {
    this.rig = rig;
    this.input = input;
    laws = new Laws(rig.setup().withIfPresent(Role.WIDE_OFFSETS, false));
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    sensorVolts = random.nextDouble(0.6, 2.4);
    Converter converter = rig.setup().converter();
    accuracy = converter.accuracy();
    span = draw(accuracy.span());
    clampStep = draw(accuracy.clampStep());
    clampBends = walk(16, converter.fixedReference().isPresent() ? 0 : 0.5, 0.3);
    adcBends = walk(257, 1.5 * accuracy.linearity().typicalInl().orElse(1), 0.4);
    double lowest = draw(accuracy.lowestGain());
    for (int i = 0; i < 3; i++) {
      // Channels must also match.
      double own =
          Math.max(accuracy.lowestGain().lowest(), lowest * (1 - random.nextDouble(0.045)));
      channels[i] =
          new Errors(
              own,
              draw(accuracy.highestGain()),
              draw(accuracy.offsetSpan()),
              draw(accuracy.zero()),
              walk(511, accuracy.offsetInl().highest(), 0.5 / accuracy.offsetInl().highest()));
    }
  }

  private double draw(Limit limit) {
    double along = new double[] {0, 1, random.nextDouble()}[random.nextInt(3)];
    return limit.lowest() + along * (limit.highest() - limit.lowest());
  }

  /** An INL that reaches its limit, in steps of DNL that are this part of it. */
  private double[] walk(int codes, double most, double step) {
    double[] bends = new double[codes];
    for (int i = 1; i < codes; i++) {
      double next = bends[i - 1] + most * step * (random.nextBoolean() ? 1 : -1);
      bends[i] = Math.max(-most, Math.min(most, next));
    }
    return bends;
  }

  @Override
  public PixelLine capture(Light light, Optional<Colour> lit) {
    Setup<?> setup = rig.setup();
    List<Colour> colours =
        setup.isPixelByPixel() ? setup.colours() : List.of(setup.get(setup.colourRole()));
    int[] codes = new int[Rig.PIXELS * colours.size()];
    for (int column = 0; column < colours.size(); column++) {
      Colour colour = colours.get(column);
      int channel = Selftest.hasOneChannel(setup) ? 0 : List.of(Colour.values()).indexOf(colour);
      DoubleToIntFunction law = law(setup, colour, channels[channel]);
      double volts = sampled(setup);
      for (int pixel = 0; pixel < Rig.PIXELS; pixel++) {
        boolean hot = input == Rig.Input.HOT_PIXELS && random.nextInt(40) == 0;
        codes[pixel * colours.size() + column] = law.applyAsInt(volts + (hot ? 0.4 : 0));
      }
    }
    return PixelLine.of(colours.size(), codes);
  }

  private <C> double sampled(Setup<C> setup) {
    double dark = input == Rig.Input.GROUNDED ? 0 : -0.03;
    if (setup.isOn(Role.DOUBLE_SAMPLING)) {
      return dark;
    }
    double bottom = Clamps.atCode(setup, 0).clampVolts();
    double step = Clamps.atCode(setup, 1).clampVolts() - bottom;
    int code = setup.state().code(setup.chip().clamp());
    double clamp = bottom + step * (code * clampStep + clampBends[code]);
    double pin =
        switch (input) {
          case GROUNDED -> 0;
          case CLAMPED -> clamp;
          case USUAL, HOT_PIXELS -> sensorVolts;
        };
    return pin + dark - laws.converter.fixedReference().orElse(clamp);
  }

  private <C> DoubleToIntFunction law(Setup<C> setup, Colour colour, Errors errors) {
    Converter converter = laws.converter;
    int code = setup.state().code(setup.chip().gain(colour));
    double gain = laws.gain(code);
    double along = (gain - laws.gain(0)) / (laws.gain(laws.topGain) - laws.gain(0));
    double realGain =
        (1 - along) * laws.gain(0) * errors.lowestGain
            + along * laws.gain(laws.topGain) * errors.highestGain;
    double offset = setup.state().offset(colour).volts();
    double realOffset =
        offset * errors.offsetSpan
            + errors.bends[laws.stepNearest(offset) - laws.lowestStep] * laws.stepVolts
            + errors.zero;
    boolean after = converter.offsetAfterGain();
    double noise = 2 * laws.typicalNoise(code);
    int highest = converter.highestCode();
    return volts -> {
      double output = after ? volts * realGain + realOffset : (volts + realOffset) * realGain;
      double level =
          laws.middle + output * converter.codesPerVolt() / span + noise * random.nextGaussian();
      int within = (int) Math.max(0, Math.min(highest, level));
      double bent = level + adcBends[within * 256 / highest] + random.nextDouble(-0.6, 0.6);
      return (int) Math.max(0, Math.min(highest, Math.rint(bent))) & -laws.quantum;
    };
  }
}
