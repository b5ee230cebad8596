package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Field;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Judges a channel's amplifier: its bits, and how it keeps to its law. */
final class GainCheck {
  private final Laws laws;
  private final Findings findings;
  private final Channel channel;
  private final Field<?, ?> field;

  /** What one gain made of the signal, in codes. */
  private record Rung(double codes, double error, boolean clipped) {}

  private final SortedMap<Integer, Rung> rungs = new TreeMap<>();

  GainCheck(Laws laws, Findings findings, Channel channel) {
    this.laws = laws;
    this.findings = findings;
    this.channel = channel;
    field = laws.chip.gain(channel.colour);
    for (int i = 0; i < channel.low.size(); i++) {
      boolean paired = !channel.high.isEmpty();
      Shot from = channel.low.get(paired ? i : 0);
      Shot to = paired ? channel.high.get(i) : channel.low.get(i);
      rungs.put(
          to.trim.gain(),
          new Rung(
              to.level - from.level,
              Math.hypot(channel.error(from), channel.error(to)),
              from.clipped || to.clipped));
    }
  }

  void run() {
    boolean byTheInput = laws.converter.offsetAfterGain();
    if (rung(0).clipped || (byTheInput && !Ladder.hadSignal(channel))) {
      findings.skip(
          "The gain's law and bits",
          rung(0).clipped
              ? "the input is too far from the reference"
              : "the offset follows the gain, and the input gave nothing to amplify",
          channel.colour);
      return;
    }
    if (!channel.brief) {
      Bits bits = bits(byTheInput);
      bits.report(findings, Fault.Kind.GAIN_BITS, field, "amplifier", Optional.of(channel.colour));
      if (bits.dead() != 0) {
        findings.skip("The gain's law", "it needs every bit", channel.colour);
        return;
      }
    }
    int highest = rungs.keySet().stream().filter(code -> !rung(code).clipped).reduce(0, Math::max);
    List<Figure> figures = new ArrayList<>();
    for (int code : rungs.keySet()) {
      if (code > 0 && !rung(code).clipped && !(byTheInput && code == highest)) {
        figures.add(
            findings.add(
                channel.colour, byTheInput ? betweenTheEnds(code, highest) : againstLowest(code)));
      }
    }
    if (figures.isEmpty()) {
      findings.skip("The gain's law", "with this input the higher gains clip", channel.colour);
    } else if (highest < laws.topGain) {
      findings.skip(
          "Gains above " + Quantity.plain(laws.gain(highest), 3) + "x",
          "with this input they clip",
          channel.colour);
    }
    figures.stream().filter(Figure::fails).reduce((lower, higher) -> higher).ifPresent(this::fail);
  }

  private void fail(Figure figure) {
    findings.add(
        Fault.of(
            Fault.Kind.GAIN,
            channel.colour,
            field
                + " does not keep to its law: set to "
                + figure.gainText()
                + " it gives "
                + figure.againstItsLimits()
                + ". Check that it is the chip that was named, and its analogue supply; otherwise"
                + " replace it."));
  }

  private Bits bits(boolean byTheInput) {
    Bits bits = new Bits(field.width());
    // A dead bit moves the top code, so those that are seen from there come last.
    for (int base : new int[] {0, laws.topGain}) {
      double scale = byTheInput ? steepest() : rung(base).codes / laws.gain(base);
      boolean usable = !rung(base).clipped && bits.dead() == 0;
      for (int mask = 1; mask < laws.topGain && usable; mask <<= 1) {
        if (Ladder.baseFor(laws, mask) == base && !rung(base ^ mask).clipped) {
          bits.judge(
              mask,
              rung(base ^ mask).codes - rung(base).codes,
              scale * (laws.gain(base ^ mask) - laws.gain(base)),
              laws.adcInl + Math.hypot(rung(base).error, rung(base ^ mask).error));
        }
      }
    }
    return bits;
  }

  /** The input in codes, by the rung that shows most of it. Errors and clipping only lower it. */
  private double steepest() {
    return rungs.tailMap(1).entrySet().stream()
        .map(
            each -> {
              Rung rung = each.getValue();
              double sure = Math.max(0, Math.abs(rung.codes) - rung.error - laws.adcInl);
              return Math.copySign(sure, rung.codes) / (laws.gain(each.getKey()) - laws.gain(0));
            })
        .max(Comparator.comparingDouble(Math::abs))
        .orElseThrow();
  }

  private Figure againstLowest(int code) {
    double value = laws.gain(0) * rung(code).codes / Math.max(1, rung(0).codes);
    double error = relativeError(rung(0)) + relativeError(rung(code));
    Limit allowed = laws.gainLimit(code).over(laws.gainLimit(0));
    return Figure.judged(
        Figure.Kind.RELATIVE_GAIN,
        laws.gain(code),
        value,
        allowed.widenedBy(error * allowed.highest()).times(laws.gain(code)));
  }

  private double relativeError(Rung rung) {
    return (rung.error + 3 * laws.adcInl) / Math.max(1, Math.abs(rung.codes));
  }

  /** An unknown input shows only where a gain lies between two others. */
  private Figure betweenTheEnds(int code, int highest) {
    double range = laws.gain(highest) - laws.gain(0);
    double perCode =
        range / Math.copySign(Math.max(1, Math.abs(rung(highest).codes)), rung(highest).codes);
    double error = (rung(code).error + rung(highest).error + 4 * laws.adcInl) * Math.abs(perCode);
    return Figure.judged(
        Figure.Kind.RELATIVE_GAIN,
        laws.gain(code),
        laws.gain(0) + rung(code).codes * perCode,
        laws.gainLimit(code).over(laws.gainLimit(0)).times(laws.gain(code)).widenedBy(error));
  }

  private Rung rung(int code) {
    return Objects.requireNonNull(rungs.get(code));
  }

  /** Three channels share the ADC, so its span, which has the widest limits, cancels. */
  static void match(Laws laws, Findings findings, List<Channel> channels) {
    Channel middle =
        channels.stream().sorted(Comparator.comparingDouble(Channel::scale)).toList().get(1);
    if (findings.hasFault(middle.colour)) {
      return;
    }
    Limit span = laws.accuracy.offsetSpan();
    for (Channel channel : channels) {
      Limit allowed =
          laws.accuracy
              .matching()
              .times(span.over(span))
              .widenedBy(channel.scaleError() + middle.scaleError());
      Figure figure =
          Figure.judged(
              Figure.Kind.MATCHING, laws.gain(0), channel.scale() / middle.scale(), allowed);
      findings.add(channel.colour, figure);
      if (figure.fails() && !findings.hasFault(channel.colour)) {
        findings.add(
            Fault.of(
                Fault.Kind.GAIN,
                channel.colour,
                "Against "
                    + Names.of(middle.colour)
                    + ", the "
                    + Names.of(channel.colour)
                    + " gain is "
                    + figure.againstItsLimits()
                    + ". Its amplifier or its offset DAC is damaged: replace the chip."));
      }
    }
  }
}
