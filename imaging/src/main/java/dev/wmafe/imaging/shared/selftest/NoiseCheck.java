package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges a channel's noise, at its lowest gain and at the highest that did not clip. */
final class NoiseCheck {
  /** Ours: the limit, as a multiple of the typical figure. */
  private static final double TIMES_TYPICAL = 3;

  /** Ours: the volts rms that a dark sensor may add before that counts against the board. */
  private static final double SENSOR_NOISE = 0.001;

  private NoiseCheck() {}

  static void run(Laws laws, Findings findings, Channel channel) {
    if (laws.quantum > 1) {
      findings.skip("Noise", "the bus carries only the high byte", channel.colour);
      return;
    }
    List<Shot> shots =
        Shot.unclipped(
            Stream.of(channel.fine, channel.low, channel.high).flatMap(List::stream).toList());
    int highest = shots.stream().mapToInt(shot -> shot.trim.gain()).max().orElse(0);
    List<Figure> figures =
        IntStream.of(0, highest)
            .distinct()
            .mapToObj(gain -> findings.add(channel.colour, at(laws, gain, shots)))
            .toList();
    Optional<Figure> failed = figures.stream().filter(Figure::fails).findFirst();
    if (failed.isPresent()) {
      findings.add(
          Fault.of(
              Fault.Kind.NOISE,
              channel.colour,
              "At a gain of "
                  + failed.get().gainText()
                  + " the "
                  + Names.of(channel.colour)
                  + " noise is "
                  + failed.get().againstItsLimits()
                  + ". That may be a sensor's own. Ground the input and test again. If it stays,"
                  + " check the decoupling of the supply and reference pins, and the capture's"
                  + " timing."));
    } else if (figures.stream().anyMatch(each -> each.verdict() == Figure.Verdict.UNDECIDED)) {
      findings.skip(
          "Noise",
          "it is past the chip's limit, but a sensor's own would do that. Ground the input to tell",
          channel.colour);
    }
  }

  private static Figure at(Laws laws, int gain, List<Shot> shots) {
    double noise =
        Line.median(
            shots.stream()
                .filter(shot -> shot.trim.gain() == gain)
                .mapToDouble(shot -> shot.noise));
    double most = TIMES_TYPICAL * laws.typicalNoise(gain);
    double sensor = SENSOR_NOISE * laws.gain(gain) * laws.converter.codesPerVolt();
    return Figure.judged(Figure.Kind.NOISE, laws.gain(gain), noise, new Limit(0, most, true))
        .excusedIf(noise <= Math.hypot(most, sensor));
  }
}
