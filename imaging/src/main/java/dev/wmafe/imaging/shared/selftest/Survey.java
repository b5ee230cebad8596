package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.chips.FullScale;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Takes the captures for the colours that the chip converts at once. */
final class Survey<C> {
  private static final int FINE_POINTS = 14;
  private static final int BRIEF_POINTS = 6;
  private static final int WIDE_POINTS = 8;
  private static final int EXTRA_POINTS = 20;

  /** The part of the range that a sweep aims to fill. The rest is for the part's errors. */
  private static final double FILL = 0.75;

  final List<Channel> channels;
  private final Bench<C> bench;
  private final Laws laws;
  private final Clamps<C> clamps;

  /** Even steps could keep time with a bus line. The seed is fixed so that runs agree. */
  private final Random scatter = new Random(1);

  /** For each channel, the volts of offset that would put it at mid-scale. */
  private final Map<Channel, Double> nulls = new HashMap<>();

  private Setup<C> first;
  private Setup<C> centred;

  Survey(Bench<C> bench, Setup<C> setup, List<Channel> channels) {
    this.bench = bench;
    this.channels = channels;
    laws = bench.laws;
    clamps = new Clamps<>(bench, channels);
    first = setup;
    centred = setup;
  }

  /** The set-up of the fine sweep. */
  Setup<C> setup() {
    return first;
  }

  /** Returns whether any colour responds. */
  boolean sweepFinely(boolean forTheBus) {
    if (first.clampIsTheReference() && !isBrief()) {
      first = clamps.inRange(first);
      centred = first;
    }
    // Where the offset follows the gain, its range is wider than the ADC's and some will clip.
    int points = laws.converter.offsetAfterGain() ? 2 * FINE_POINTS : FINE_POINTS;
    sweepFinely(forTheBus || laws.converter.offsetAfterGain() ? points : BRIEF_POINTS);
    for (Channel channel : channels) {
      channel.repeats.add(
          Collections.min(
              channel.fine,
              Comparator.comparingDouble(shot -> Math.abs(shot.level - laws.middle))));
    }
    return channels.stream().anyMatch(Channel::responds);
  }

  private void sweepFinely(int points) {
    for (double place : places(points)) {
      Trim trim = new Trim(0, between(laws.lowestStep, laws.highestStep, place));
      bench.take(first, channels, channel -> trim, channel -> channel.fine);
    }
  }

  void sweepTheClamp() {
    clamps.sweep(first);
  }

  void sweepWidely(boolean forTheBus) {
    repeat();
    IntUnaryOperator mend =
        forTheBus
            ? new LineOrder(laws, bench.lines, channels).likeliest().mend()
            : IntUnaryOperator.identity();
    findNulls(mend);
    if (!isBrief()) {
      for (int bit = -1; bit < Integer.bitCount(laws.highestStep); bit++) {
        int mask = bit < 0 ? 0 : 1 << bit;
        bench.take(centred, channels, channel -> walked(channel, mask), channel -> channel.walk);
      }
      channels.forEach(channel -> channel.wide.addAll(channel.walk));
    }
    if (forTheBus) {
      sweepAround(WIDE_POINTS);
    }
    repeat();
  }

  /** More levels, to confirm a fault of the bus or to settle a doubt. */
  void sweepAgain() {
    sweepFinely(EXTRA_POINTS);
    sweepAround(EXTRA_POINTS / 2);
    if (laws.quantum > 1) {
      for (double place : places(EXTRA_POINTS)) {
        Trim trim = new Trim(laws.topGain, between(laws.lowestStep, laws.highestStep, place));
        bench.take(centred, channels, channel -> trim, channel -> channel.steep);
      }
    }
    workTheTopLines();
  }

  /** An input that is off centre keeps to one half of the range. These switches reach the other. */
  private void workTheTopLines() {
    for (FullScale zero : FullScale.values()) {
      Setup<C> moved = first.withIfPresent(Role.ZERO_PLACEMENT, zero);
      for (double place : places(3)) {
        bench.take(moved.with(Role.INVERSION, true), channels, channel -> inRange(channel, place));
      }
      bench.take(moved, channels, channel -> inRange(channel, 0.5));
    }
  }

  private static Trim inRange(Channel channel, double place) {
    List<Shot> shots = channel.isInRange() ? Shot.unclipped(channel.fine) : channel.fine;
    return shots.get(between(0, shots.size() - 1, place)).trim;
  }

  void sweepTheGains() {
    for (Channel channel : channels) {
      // At the higher gain, an offset that follows the amplifier misleads less.
      Line line = channel.fit(channel.wide);
      if (Shot.unclipped(channel.wide).size() >= Channel.FEWEST_LEVELS && line.slope() > 0) {
        nulls.put(channel, (laws.middle - line.intercept()) / line.slope());
      }
    }
    new Ladder<>(bench, channels).climb(centred, this::nullOf);
    repeat();
  }

  private void findNulls(IntUnaryOperator mend) {
    List<List<Shot>> shots = channels.stream().map(each -> Shot.unclipped(each.fine)).toList();
    if (first.clampIsTheReference()) {
      centred = clamps.centred(first, mend);
      Trim neutral = new Trim(0, laws.stepNearest(0));
      shots = bench.take(centred, channels, channel -> neutral).stream().map(List::of).toList();
    }
    for (int i = 0; i < channels.size(); i++) {
      nulls.put(
          channels.get(i),
          Line.median(
              shots.get(i).stream()
                  .mapToDouble(
                      shot ->
                          laws.volts(shot.trim.step())
                              - (shot.median(mend) - laws.middle) / laws.lift(0))));
    }
  }

  private double nullOf(Channel channel) {
    return nulls.getOrDefault(channel, 0.0);
  }

  /** The highest at which the offset's top bit can change without clipping. */
  private int wideGain(Channel channel) {
    if (laws.converter.offsetAfterGain()) {
      return 0;
    }
    double wanted = nullOf(channel);
    double volts =
        laws.volts(laws.highestStep) + Math.abs(wanted - laws.volts(laws.stepNearest(wanted)));
    int gain = laws.topGain;
    while (gain > 0 && laws.lift(gain) * volts > FILL * laws.middle) {
      gain--;
    }
    return gain;
  }

  private Trim walked(Channel channel, int mask) {
    int base = laws.stepNearest(nullOf(channel));
    return new Trim(wideGain(channel), base < 0 ? -(-base ^ mask) : base ^ mask);
  }

  private void sweepAround(int points) {
    for (double place : places(points)) {
      bench.take(
          centred,
          channels,
          channel -> {
            int gain = wideGain(channel);
            double reach = FILL * laws.middle / laws.lift(gain);
            int base = laws.stepNearest(nullOf(channel));
            int from = laws.stepNearest(laws.volts(base) - reach);
            return new Trim(gain, between(from, laws.stepNearest(laws.volts(base) + reach), place));
          },
          channel -> channel.wide);
    }
  }

  private void repeat() {
    bench.take(first, channels, channel -> channel.repeats.get(0).trim, channel -> channel.repeats);
  }

  private boolean isBrief() {
    return channels.get(0).brief;
  }

  /** From 0 to 1, one in each equal part. */
  private double[] places(int count) {
    return IntStream.range(0, count).mapToDouble(i -> (i + scatter.nextDouble()) / count).toArray();
  }

  private static int between(int from, int to, double place) {
    return from + (int) (place * (to - from + 1));
  }
}
