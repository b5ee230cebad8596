package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Coupling;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Moves the clamp DAC: to bring the input into range, and as a signal. */
final class Clamps<C> {
  /** One of these brings any input between the rails into range at the lowest gain. */
  private static final double[] SEARCH_VOLTS = {1.5, 0, 2.6, 5};

  private static final int PROBES = 4;

  /** The offset DAC takes up an input that is nearer than this to the clamp level. */
  private static final double NEAR_VOLTS = 0.1;

  private final Bench<C> bench;
  private final Laws laws;
  private final List<Channel> channels;
  private final Trim neutral;

  Clamps(Bench<C> bench, List<Channel> channels) {
    this.bench = bench;
    this.channels = channels;
    laws = bench.laws;
    neutral = new Trim(0, laws.stepNearest(0));
  }

  /** Why the clamp cannot be the signal, if the set-up shows that. */
  static Optional<String> obstacle(Setup<?> setup) {
    if (setup.isOn(Role.EXTERNAL_CLAMP_LEVEL)) {
      return Optional.of(
          "with " + setup.describe(Role.EXTERNAL_CLAMP_LEVEL) + " the board sets the level");
    }
    if (setup.isAcCoupled() && setup.converter().fixedReference().isEmpty()) {
      return Optional.of("behind a capacitor the input follows the clamp, so it was left alone");
    }
    boolean stopsClamping =
        new Setup<>(setup.state(), Coupling.AC).floatingInput().isEmpty()
            && new Setup<>(setup.with(Role.DOUBLE_SAMPLING, false).state(), Coupling.AC)
                .floatingInput()
                .isPresent();
    return stopsClamping
        ? Optional.of("it shows only with CDS off, which in this mode would stop the clamping")
        : Optional.empty();
  }

  /** Goes by whether the offset moves the level, since a faulty bus may misreport the level. */
  Setup<C> inRange(Setup<C> start) {
    Setup<C> best = start;
    int most = responses(start);
    for (int i = 0; i < SEARCH_VOLTS.length && most < PROBES * channels.size(); i++) {
      Setup<C> next = nearest(start, SEARCH_VOLTS[i]);
      int count = responses(next);
      if (count > most) {
        best = next;
        most = count;
      }
    }
    return best;
  }

  private int responses(Setup<C> setup) {
    List<List<Shot>> probes = new ArrayList<>();
    for (int i = 0; i < PROBES; i++) {
      Trim trim = new Trim(0, laws.highestStep * i / (PROBES - 1));
      probes.add(bench.take(setup, channels, channel -> trim));
    }
    return IntStream.range(0, channels.size())
        .map(
            i ->
                Shot.distinct(
                    probes.stream().map(shots -> shots.get(i)).toList(), laws.codesPerStep(0)))
        .sum();
  }

  /** Takes every level of the present range, unless the middle two show that it has no effect. */
  void sweep(Setup<C> start) {
    Setup<C> setup = start.with(Role.DOUBLE_SAMPLING, false);
    if (laws.converter.fixedReference().isPresent()) {
      // The third level is disputed.
      IntStream.of(0, 1, 0).forEach(code -> take(setup, code));
      return;
    }
    int codes = 1 << setup.chip().clamp().width();
    // These two differ in every bit, and keep a sensor behind a capacitor well off the rails.
    List<Integer> first = List.of(codes / 2 - 1, codes / 2);
    first.forEach(code -> take(setup, code));
    if (!channels.stream().allMatch(channel -> ignoresTheClamp(laws, channel))) {
      IntStream.range(0, codes)
          .filter(code -> !first.contains(code))
          .forEach(code -> take(setup, code));
      take(setup, bestOfSweep(code -> code).clampCode);
    }
  }

  private Shot bestOfSweep(IntUnaryOperator mend) {
    return IntStream.range(0, channels.get(0).clamp.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                i ->
                    Math.abs(
                        input(channels.stream().map(each -> each.clamp.get(i)).toList(), mend))))
        .map(channels.get(0).clamp::get)
        .orElseThrow();
  }

  /** Judges by the first two levels of a sweep. */
  static boolean ignoresTheClamp(Laws laws, Channel channel) {
    Shot one = channel.clamp.get(0);
    Shot other = channel.clamp.get(1);
    double byLaw =
        Math.abs(other.clampVolts - one.clampVolts) * laws.gain(0) * laws.converter.codesPerVolt();
    return !one.clipped && !other.clipped && Math.abs(other.level - one.level) < 0.2 * byLaw;
  }

  private void take(Setup<C> setup, int code) {
    bench.take(atCode(setup, code), channels, channel -> neutral, channel -> channel.clamp);
  }

  /** The level that leaves the least for the offset DAC to take up, so that high gains fit. */
  Setup<C> centred(Setup<C> start, IntUnaryOperator mend) {
    boolean swept = channels.get(0).clamp.size() > 2;
    Setup<C> best = swept ? atCode(start, bestOfSweep(mend).clampCode) : start;
    double left = input(bench.take(best, channels, channel -> neutral), mend);
    for (int moves = 0; moves < 3 && Math.abs(left) > NEAR_VOLTS; moves++) {
      Setup<C> next = nearest(best, best.clampVolts() + left);
      double then = input(bench.take(next, channels, channel -> neutral), mend);
      if (Math.abs(then) > Math.abs(left) - NEAR_VOLTS / 4) {
        break;
      }
      best = next;
      left = then;
    }
    return best;
  }

  /** The volts between the middle channel's input and the clamp. */
  private double input(List<Shot> shots, IntUnaryOperator mend) {
    return (Line.median(shots.stream().mapToDouble(shot -> shot.median(mend))) - laws.middle)
        / laws.lift(0);
  }

  static <C> Setup<C> atCode(Setup<C> setup, int code) {
    return new Setup<>(
        setup.state().with(List.of(setup.chip().clamp().toCode(code))), setup.coupling());
  }

  private Setup<C> nearest(Setup<C> setup, double volts) {
    return Collections.min(
        setup.atEachClampLevel(),
        Comparator.comparingDouble(each -> Math.abs(each.clampVolts() - volts)));
  }
}
