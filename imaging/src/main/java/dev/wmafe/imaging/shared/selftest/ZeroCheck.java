package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.Comparator;
import java.util.List;

/** Judges what a channel puts out with no offset. */
final class ZeroCheck {
  /** Ours: the volts that a dark sensor may add under CDS before that counts against the chip. */
  private static final double DARK_SIGNAL = 0.1;

  private static final String WHAT = "The zero error";

  private final Laws laws;
  private final Findings findings;
  private final Setup<?> setup;

  ZeroCheck(Laws laws, Findings findings, Setup<?> setup) {
    this.laws = laws;
    this.findings = findings;
    this.setup = setup;
  }

  /** For channels whose offset DAC and gain were found right. */
  void run(List<Channel> channels) {
    for (Channel channel : channels) {
      if (channel.brief && findings.hasFault(channels.get(0).colour)) {
        findings.skip(WHAT, "it is measured through what failed", channel.colour);
      } else if (laws.converter.offsetAfterGain()) {
        atNoGain(channel);
      } else if (setup.isOn(Role.DOUBLE_SAMPLING)) {
        withTheInput(channel, channels);
      } else {
        findings.skip(WHAT, "without CDS it cannot be told from the input's level", channel.colour);
      }
    }
  }

  private void withTheInput(Channel channel, List<Channel> all) {
    double volts = atUnity(channel);
    Limit allowed = laws.accuracy.zero();
    // A CCD's dark signal is negative and much the same in each colour, and can be of any size.
    boolean alone =
        setup.isPixelByPixel()
            && all.stream()
                .anyMatch(each -> allowed.widenedBy(DARK_SIGNAL / 2).holds(atUnity(each)));
    boolean mayBeDark = allowed.widenedBy(DARK_SIGNAL).holds(volts) || (volts < 0 && !alone);
    report(
        channel,
        Figure.judged(Figure.Kind.ZERO, 1, volts * 1000, allowed.times(1000)).excusedIf(mayBeDark),
        " Either the input carries a signal, or the chip is damaged. Ground the input and test"
            + " again.");
  }

  /** Two gains part what comes before the amplifier from what follows it. */
  private double atUnity(Channel channel) {
    Line fine = channel.fit(channel.fine);
    Line wide = channel.fit(channel.wide);
    double perVolt = laws.converter.codesPerVolt() * channel.scale();
    boolean apart =
        Shot.unclipped(channel.wide).size() >= Channel.FEWEST_LEVELS
            && wide.slope() > 1.5 * fine.slope();
    double atFine = fine.intercept() - laws.middle;
    double perSlope =
        apart
            ? (wide.intercept() - fine.intercept()) / (wide.slope() - fine.slope())
            : atFine / fine.slope();
    return (atFine + perSlope * (perVolt - fine.slope())) / perVolt;
  }

  /** Where the offset follows the gain, the input drops out at a gain of 0. */
  private void atNoGain(Channel channel) {
    double codes = channel.fit(channel.fine).intercept() - laws.middle;
    double error = 2 * laws.bend(0) + channel.error(channel.repeats.get(0));
    if (!channel.borrowedSignal) {
      Shot base = channel.low.get(0);
      Shot far =
          Shot.unclipped(channel.low).stream()
              .max(Comparator.comparingInt(shot -> shot.trim.gain()))
              .orElse(base);
      if (base.clipped || far.trim.gain() == 0) {
        findings.skip(WHAT, "the input is too far from the reference", channel.colour);
        return;
      }
      double lever = laws.gain(0) / (laws.gain(far.trim.gain()) - laws.gain(0));
      double input = (far.level - base.level) * lever;
      codes -= input;
      error +=
          Math.abs(input) * (1 + lever) * (laws.gainLimit(0).over(laws.gainLimit(0)).highest() - 1);
    }
    double millivolts = 1000 / (laws.lift(0) * channel.scale());
    Limit allowed = laws.accuracy.zero().times(1000).widenedBy(error * millivolts);
    report(
        channel,
        Figure.judged(Figure.Kind.ZERO, 0, codes * millivolts, allowed),
        " Check the reference pins; otherwise replace the chip.");
  }

  private void report(Channel channel, Figure figure, String advice) {
    findings.add(channel.colour, figure);
    if (figure.fails()) {
      findings.add(
          Fault.of(
              Fault.Kind.ZERO,
              channel.colour,
              "With no offset, "
                  + Names.of(channel.colour)
                  + " reads "
                  + figure.againstItsLimits()
                  + "."
                  + advice));
    } else if (figure.verdict() == Figure.Verdict.UNDECIDED) {
      findings.skip(
          WHAT,
          "it is past the chip's limit, but a sensor's dark signal would do that. Ground the input"
              + " to tell",
          channel.colour);
    }
  }
}
