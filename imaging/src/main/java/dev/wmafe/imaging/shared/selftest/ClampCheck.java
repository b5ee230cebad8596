package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Field;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Judges the clamp DAC, through a channel that was found right. */
final class ClampCheck {
  static final String WHAT = "The clamp DAC";

  /** Below this part of its step, the input is taken to be following the clamp. */
  private static final double LEAST_EFFECT = 0.5;

  private final Laws laws;
  private final Findings findings;

  ClampCheck(Laws laws, Findings findings) {
    this.laws = laws;
    this.findings = findings;
  }

  void run(List<Channel> sound) {
    List<Channel> swept = sound.stream().filter(channel -> !channel.clamp.isEmpty()).toList();
    List<Channel> usable = swept.stream().filter(this::showsTheClamp).toList();
    if (laws.converter.fixedReference().isPresent()) {
      usable.forEach(this::judgeTheGain);
      sound.stream()
          .filter(channel -> !usable.contains(channel))
          .forEach(
              channel ->
                  findings.skip(
                      "The clamp, and the size of the gain",
                      "the offset follows the gain, so the only known signal is the clamp, and it"
                          + " did not move the input steadily. Leave the input open or behind a"
                          + " capacitor, and hold "
                          + Pinout.of(laws.chip).clamp().orElseThrow()
                          + " high",
                      channel.colour));
    } else if (usable.isEmpty()) {
      skip(swept.isEmpty() ? "the colour that would show it could not be judged" : noEffect());
    } else {
      judge(
          Collections.max(
              usable, Comparator.comparingInt(channel -> Shot.unclipped(channel.clamp).size())));
    }
  }

  private static String noEffect() {
    return "it did not move the level steadily, as when the input is open or clamped and follows"
        + " it. A dead DAC looks the same. Ground the input to tell";
  }

  private boolean showsTheClamp(Channel channel) {
    if (Clamps.ignoresTheClamp(laws, channel)) {
      return false;
    }
    Shot again = channel.clamp.get(channel.clamp.size() - 1);
    Shot before =
        channel.clamp.stream().filter(shot -> shot.clampCode == again.clampCode).toList().get(0);
    return Math.abs(again.level - before.level) < 0.1 * codesPerStep(channel)
        && Shot.unclipped(channel.clamp).size() > 2;
  }

  private double stepVolts(Channel channel) {
    return channel.clamp.get(1).clampVolts - channel.clamp.get(0).clampVolts;
  }

  private double codesPerStep(Channel channel) {
    return stepVolts(channel) * laws.gain(0) * laws.converter.codesPerVolt() * channel.scale();
  }

  private void judge(Channel channel) {
    Field<?, ?> field = laws.chip.clamp();
    double expected = -codesPerStep(channel);
    List<Shot> shots = Shot.unclipped(channel.clamp);
    Bits bits = new Bits(field.width());
    for (int mask = 1; mask < 1 << field.width(); mask <<= 1) {
      List<Double> steps = new ArrayList<>();
      for (Shot from : shots) {
        for (Shot to : shots) {
          if ((from.clampCode ^ to.clampCode) == mask && to.clampCode > from.clampCode) {
            steps.add(to.level - from.level);
          }
        }
      }
      if (!steps.isEmpty()) {
        double step = steps.stream().mapToDouble(each -> each).average().orElseThrow();
        // The whole DAC may be this much short, besides its DNL.
        bits.judge(
            mask,
            step,
            mask * expected * laws.accuracy.clampStep().lowest(),
            Math.abs(expected) / 10);
      }
    }
    Line line = Line.through(shots, shot -> shot.clampCode);
    double ratio = line.slope() / expected;
    if (bits.dead() == 0 && ratio < LEAST_EFFECT) {
      skip(noEffect());
      return;
    }
    bits.report(findings, Fault.Kind.CLAMP_BITS, field, "clamp DAC", Optional.empty());
    if (bits.dead() == 0) {
      // The one datasheet that gives this DAC's INL gives one step.
      Limit allowed =
          laws.accuracy
              .clampStep()
              .over(laws.accuracy.offsetSpan())
              .widenedBy(line.leverage() + channel.scaleError());
      double millivolts = 1000 * stepVolts(channel);
      report(
          channel,
          Figure.judged(
              Figure.Kind.CLAMP_STEP, laws.gain(0), ratio * millivolts, allowed.times(millivolts)));
    }
  }

  private void report(Channel channel, Figure figure) {
    if (findings.add(channel.colour, figure).fails()) {
      findings.add(
          Fault.of(
              Fault.Kind.CLAMP_STEP,
              "A step of "
                  + laws.chip.clamp()
                  + " is "
                  + figure.againstItsLimits()
                  + ". Check the analogue supply, and that nothing drives or loads the clamp"
                  + " level's pin."));
    }
  }

  /** Against a fixed reference, the clamp moves a clamped input by a known step. */
  private void judgeTheGain(Channel channel) {
    Shot from = channel.clamp.get(0);
    Shot to = channel.clamp.get(1);
    double perGain = stepVolts(channel) * laws.converter.codesPerVolt();
    Limit allowed =
        laws.gainLimit(0)
            .times(laws.accuracy.clampStep())
            .over(laws.accuracy.span())
            .times(laws.gain(0))
            .widenedBy((channel.error(from) + channel.error(to) + 4 * laws.adcInl) / perGain);
    Figure figure =
        Figure.judged(Figure.Kind.GAIN, laws.gain(0), (to.level - from.level) / perGain, allowed);
    if (findings.add(channel.colour, figure).fails()) {
      findings.add(
          Fault.of(
              Fault.Kind.GAIN,
              channel.colour,
              "With the clamp as its signal, the lowest "
                  + Names.of(channel.colour)
                  + " gain is "
                  + figure.againstItsLimits()
                  + ". If that is so for every colour, check the clamp level's pin and what loads"
                  + " the inputs; otherwise replace the chip."));
    }
  }

  private void skip(String why) {
    findings.skip(WHAT, why);
  }
}
