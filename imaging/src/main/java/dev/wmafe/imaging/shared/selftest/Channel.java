package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** All that was captured of one colour. */
final class Channel {
  /** Fewer levels than this do not make a sweep. */
  static final int FEWEST_LEVELS = 5;

  final Colour colour;

  /** Whether another colour's test covers the amplifier and the DAC, which the two share. */
  final boolean brief;

  /** Offsets at the lowest gain, where the DAC's own errors are fewest codes. */
  final List<Shot> fine = new ArrayList<>();

  /** Offsets at a gain that spreads them over most of the range. */
  final List<Shot> wide = new ArrayList<>();

  /** Offsets at the highest gain, if the bus left a doubt. */
  final List<Shot> steep = new ArrayList<>();

  /** Part of {@link #wide}: one offset, and then the same with each bit changed, from bit 0. */
  final List<Shot> walk = new ArrayList<>();

  /** One setting, again and again through the run. */
  final List<Shot> repeats = new ArrayList<>();

  /** Gains at one offset and, where the offset comes before the gain, the same at a higher one. */
  final List<Shot> low = new ArrayList<>();

  final List<Shot> high = new ArrayList<>();

  /** Clamp levels. The last repeats an earlier one. */
  final List<Shot> clamp = new ArrayList<>();

  /** Whether the input gave no signal, so that the gains were swept in another mode. */
  boolean borrowedSignal;

  private final Laws laws;

  Channel(Laws laws, Colour colour, boolean brief) {
    this.laws = laws;
    this.colour = colour;
    this.brief = brief;
  }

  /** Whether the offset moves the level. A faulty bus line does not hide that. */
  boolean responds() {
    return Shot.distinct(fine, laws.codesPerStep(0)) >= 3;
  }

  boolean isInRange() {
    return Shot.unclipped(fine).size() >= FEWEST_LEVELS;
  }

  /** The codes, at the lowest gain, by which one setting's level varied beyond its noise. */
  double wander() {
    DoubleSummaryStatistics levels =
        repeats.stream().mapToDouble(shot -> shot.level).summaryStatistics();
    double noise = Line.median(repeats.stream().mapToDouble(shot -> shot.error));
    return Math.max(0, levels.getMax() - levels.getMin() - noise);
  }

  /** How far noise and the input's wander may have moved a level. */
  double error(Shot shot) {
    // A few repeats seldom show the whole of the wander.
    return shot.error + 2 * wander() * laws.gain(shot.trim.gain()) / laws.gain(0);
  }

  /** Codes against volts of offset. */
  Line fit(List<Shot> sweep) {
    return Line.through(sweep, shot -> laws.volts(shot.trim.step()));
  }

  /** The fine sweep's slope, as a factor of the law's. */
  double scale() {
    return fit(fine).slope() / laws.lift(0);
  }

  /** How far a good part's bends may have moved {@link #scale}. */
  double scaleError() {
    double error = Line.median(Shot.unclipped(fine).stream().mapToDouble(this::error));
    return (laws.bend(0) + error) * fit(fine).leverage() / laws.lift(0);
  }

  List<Sweep> sweeps() {
    return Stream.of(
            sweep(Sweep.Kind.OFFSET, fine),
            sweep(Sweep.Kind.OFFSET, wide),
            sweep(Sweep.Kind.OFFSET, steep),
            sweep(Sweep.Kind.GAIN, low),
            sweep(Sweep.Kind.GAIN, high),
            sweep(Sweep.Kind.CLAMP, clamp))
        .filter(sweep -> !sweep.points().isEmpty())
        .toList();
  }

  private Sweep sweep(Sweep.Kind kind, List<Shot> shots) {
    return new Sweep(
        kind,
        shots.stream()
            .map(
                shot ->
                    new Sweep.Point(
                        laws.gain(shot.trim.gain()),
                        laws.volts(shot.trim.step()),
                        shot.clampVolts,
                        shot.level,
                        shot.noise,
                        shot.clipped))
            .sorted(
                Comparator.comparingDouble(Sweep.Point::gain)
                    .thenComparingDouble(Sweep.Point::offsetVolts)
                    .thenComparingDouble(Sweep.Point::clampVolts))
            .toList());
  }
}
