package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Captures the lowest and highest gains, and for each bit of the gain a code that shows it. */
final class Ladder<C> {
  /** A smaller step of gain is lost in the ADC's non-linearity. */
  private static final double LEAST_STEP = 0.04;

  /** The part of the range to fill at the highest gain. */
  private static final double FILL = 0.7;

  /** The codes that the whole range of gain must move the level by, to count as a signal. */
  private static final int LEAST_SIGNAL = 40;

  private final Bench<C> bench;
  private final Laws laws;
  private final List<Channel> channels;

  Ladder(Bench<C> bench, List<Channel> channels) {
    this.bench = bench;
    this.channels = channels;
    laws = bench.laws;
  }

  /** The code in which to change a bit: 0, unless the law is flat there and steep at the top. */
  static int baseFor(Laws laws, int mask) {
    double atBottom = laws.gain(mask) - laws.gain(0);
    double atTop = laws.gain(laws.topGain) - laws.gain(laws.topGain ^ mask);
    return atBottom < LEAST_STEP && atTop > 2 * atBottom ? laws.topGain : 0;
  }

  /** Whether the gains had anything to amplify, where the offset follows them. */
  static boolean hadSignal(Channel channel) {
    Shot base = channel.low.get(0);
    return base.clipped
        || channel.low.stream()
            .anyMatch(
                shot -> Math.abs(shot.level - base.level) > LEAST_SIGNAL + channel.error(shot));
  }

  /** The function gives the volts of offset that put a channel at mid-scale. */
  void climb(Setup<C> setup, ToDoubleFunction<Channel> nullOf) {
    if (!laws.converter.offsetAfterGain()) {
      climbWithTwoOffsets(setup, nullOf);
      return;
    }
    climbWithTheInput(setup, nullOf);
    List<Channel> quiet = channels.stream().filter(channel -> !hadSignal(channel)).toList();
    if (!quiet.isEmpty()) {
      new Ladder<>(bench, quiet).borrowASignal(setup);
    }
  }

  /** Against the fixed reference, a grounded input is a signal, and so is one clamped low. */
  private void borrowASignal(Setup<C> setup) {
    Setup<C> single = Clamps.atCode(setup.with(Role.DOUBLE_SAMPLING, false), 0);
    List<Shot> levels = bench.take(single, channels, channel -> new Trim(0, 0));
    for (Channel channel : channels) {
      channel.low.clear();
      channel.borrowedSignal = true;
    }
    climbWithTheInput(
        single,
        channel -> (laws.middle - levels.get(channels.indexOf(channel)).level) / laws.lift(0));
  }

  /** The same two offsets at every gain, so that the DAC's errors and the input cancel. */
  private void climbWithTwoOffsets(Setup<C> setup, ToDoubleFunction<Channel> nullOf) {
    int reach = (int) (FILL * laws.middle / laws.codesPerStep(laws.topGain));
    ToIntFunction<Channel> centre = each -> laws.stepNearest(nullOf.applyAsDouble(each));
    ToIntFunction<Channel> from = each -> laws.withinRange(centre.applyAsInt(each) - reach);
    ToIntFunction<Channel> to = each -> laws.withinRange(centre.applyAsInt(each) + reach);
    for (int gain : codes()) {
      bench.take(setup, channels, each -> new Trim(gain, from.applyAsInt(each)), each -> each.low);
      bench.take(setup, channels, each -> new Trim(gain, to.applyAsInt(each)), each -> each.high);
    }
  }

  /** Starts at the end of the range that the gain moves the level away from. */
  private void climbWithTheInput(Setup<C> setup, ToDoubleFunction<Channel> nullOf) {
    List<Shot> tops =
        bench.take(
            setup,
            channels,
            channel -> new Trim(laws.topGain, laws.stepNearest(nullOf.applyAsDouble(channel))));
    ToIntFunction<Channel> step =
        channel -> {
          double way = Math.signum(tops.get(channels.indexOf(channel)).level - laws.middle);
          return laws.stepNearest(
              nullOf.applyAsDouble(channel) - way * FILL * laws.middle / laws.lift(0));
        };
    for (int gain : codes()) {
      bench.take(setup, channels, each -> new Trim(gain, step.applyAsInt(each)), each -> each.low);
    }
  }

  private List<Integer> codes() {
    List<Integer> codes = new ArrayList<>(List.of(0, laws.topGain));
    for (int mask = 1; mask < laws.topGain && !channels.get(0).brief; mask <<= 1) {
      codes.add(baseFor(laws, mask) ^ mask);
    }
    return codes;
  }
}
