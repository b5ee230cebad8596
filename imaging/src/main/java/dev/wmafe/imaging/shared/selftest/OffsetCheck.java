package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Field;
import dev.wmafe.shared.converter.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Judges a channel's offset DAC: its bits, how straight it is, and its step. */
final class OffsetCheck {
  private final Laws laws;
  private final Findings findings;
  private final Channel channel;

  OffsetCheck(Laws laws, Findings findings, Channel channel) {
    this.laws = laws;
    this.findings = findings;
    this.channel = channel;
  }

  /** Returns whether the DAC is straight, and so can be the signal for the other checks. */
  boolean run() {
    Field<?, ?> field = laws.chip.offset(channel.colour);
    Bits bits = walk(field.width());
    // Bits are blamed only if that explains the whole of the sweeps.
    Figure bend = bend(bits.dead());
    if (bend.fails()) {
      findings.add(channel.colour, bend);
      findings.add(
          Fault.of(
              Fault.Kind.NONLINEAR,
              channel.colour,
              "The level does not follow "
                  + field
                  + " in a straight line: it is off by "
                  + bend.againstItsLimits()
                  + ". No one fault of the bus explains that. Check for loose or crossed bus lines"
                  + " and the capture's timing, and then suspect the chip."));
      return false;
    }
    if (!channel.brief) {
      bits.report(
          findings, Fault.Kind.OFFSET_BITS, field, "offset DAC", Optional.of(channel.colour));
    }
    if (bits.dead() != 0) {
      return false;
    }
    findings.add(channel.colour, bend);
    judgeTheStep(field);
    return true;
  }

  private Bits walk(int width) {
    Bits bits = new Bits(width);
    if (channel.walk.isEmpty() || channel.walk.get(0).clipped) {
      return bits;
    }
    Shot base = channel.walk.get(0);
    List<Shot> others = Shot.unclipped(channel.walk.subList(1, channel.walk.size()));
    ToDoubleFunction<Shot> slope =
        shot -> (shot.level - base.level) / (shot.trim.step() - base.trim.step());
    // The highest bit that works gives the scale, so that a wrong gain is not blamed on the DAC.
    double steepest = others.stream().skip(2).mapToDouble(slope).max().orElse(0);
    double scale =
        others.stream()
            .mapToDouble(slope)
            .filter(each -> each > steepest / 2)
            .reduce((lower, higher) -> higher)
            .orElse(0);
    for (Shot shot : others) {
      int steps = shot.trim.step() - base.trim.step();
      bits.judge(
          Math.abs(steps),
          shot.level - base.level,
          steps * scale,
          laws.adcInl + Math.hypot(channel.error(base), channel.error(shot)));
    }
    return bits;
  }

  /** The point of the two sweeps that is furthest out, for what it is allowed. */
  private Figure bend(int deadBits) {
    ToDoubleFunction<Shot> step =
        shot -> Integer.signum(shot.trim.step()) * (Math.abs(shot.trim.step()) & ~deadBits);
    List<Figure> figures = new ArrayList<>();
    for (List<Shot> sweep : List.of(channel.fine, channel.wide)) {
      Line line = Line.through(sweep, step);
      for (Shot shot : Shot.unclipped(sweep)) {
        int gain = shot.trim.gain();
        double tooHigh = Math.max(1, line.slope() / laws.codesPerStep(gain));
        // The fitted line may itself be out by more than a point.
        double most = 2.5 * laws.bend(gain) * tooHigh + channel.error(shot);
        figures.add(
            Figure.judged(
                Figure.Kind.NONLINEARITY,
                laws.gain(gain),
                Math.abs(shot.level - line.at(step.applyAsDouble(shot))),
                new Limit(0, most, true)));
      }
    }
    return Collections.max(
        figures, Comparator.comparingDouble(each -> each.value() / each.allowed().highest()));
  }

  private void judgeTheStep(Field<?, ?> field) {
    boolean amplified = !laws.converter.offsetAfterGain();
    Limit own = laws.accuracy.offsetSpan().over(laws.accuracy.span());
    Limit allowed =
        (amplified ? own.times(laws.gainLimit(0)) : own).widenedBy(channel.scaleError());
    Figure step =
        findings.add(
            channel.colour,
            Figure.judged(
                Figure.Kind.OFFSET_STEP,
                laws.gain(0),
                channel.scale() * laws.codesPerStep(0),
                allowed.times(laws.codesPerStep(0))));
    if (step.fails()) {
      findings.add(
          Fault.of(
              amplified ? Fault.Kind.GAIN : Fault.Kind.OFFSET_STEP,
              channel.colour,
              "A step of "
                  + field
                  + " moves the level by "
                  + step.againstItsLimits()
                  + (amplified
                      ? ". The gain, or the offset DAC that tests it,"
                      : ". The offset DAC")
                  + " is wrong. If that is so for every colour, check the analogue supply and the"
                  + " reference pins; otherwise replace the chip."));
    }
  }
}
