package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.chips.FullScale;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds out why no offset moves any level, by switches that act on the code itself. */
final class Silence {
  private Silence() {}

  /** Empty if the codes do follow the registers, so that the trouble is before the ADC. */
  static <C> Optional<Fault> explain(Bench<C> bench, Survey<C> survey) {
    Setup<C> setup = survey.setup();
    Laws laws = bench.laws;
    Trim trim = new Trim(0, laws.stepNearest(0));
    List<Shot> plain = bench.take(setup, survey.channels, channel -> trim);
    for (Setup<C> other :
        List.of(
            setup.with(Role.INVERSION, true),
            setup.withIfPresent(Role.ZERO_PLACEMENT, FullScale.POSITIVE_VIDEO))) {
      List<Shot> shots = bench.take(other, survey.channels, channel -> trim);
      for (int i = 0; i < shots.size(); i++) {
        if (Math.abs(shots.get(i).level - plain.get(i).level) > laws.middle / 8) {
          return Optional.empty();
        }
      }
    }
    for (boolean high : new boolean[] {false, true}) {
      if (IntStream.range(0, bench.lines.count)
          .allMatch(line -> bench.lines.wasAlways(line, high))) {
        return Optional.of(deadBus(bench, high));
      }
    }
    return Optional.of(
        bench.canReadBack()
            ? Fault.of(
                Fault.Kind.STALE_CAPTURES,
                "The chip takes its settings, but the captures do not follow them. Check that each"
                    + " capture is new and of this chip, and that MCLK and VSMP run.")
            : Fault.of(
                Fault.Kind.WRITES_LOST,
                "Writes do not arrive: there are pixels, but no setting changes them. Check SCK,"
                    + " SDI, SEN and ground, and that each capture is new and of this chip."));
  }

  private static Fault deadBus(Bench<?> bench, boolean high) {
    String causes =
        "MCLK and VSMP run, "
            + (bench.laws.chip.hasOeb() ? "that OEB is low, " : "")
            + "and that the capture is wired to the bus.";
    return Fault.of(
        Fault.Kind.DEAD_BUS,
        bench.lines.names(),
        "Every bus line stays "
            + (high ? "high" : "low")
            + ", whatever the settings. "
            + (bench.canReadBack()
                ? "The chip has power, since it answers. Check that "
                : "The chip may be off. Check its supplies, that writes reach it, that ")
            + causes);
  }
}
