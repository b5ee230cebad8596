package dev.wmafe.imaging.shared.measure;

import java.util.Comparator;
import java.util.List;

/** What was measured of a camera, from dark to past saturation. */
public record Series(int columns, List<Step> steps, Stack darkStack, Stack litStack) {
  /**
   * One light, with each colour's figures under it and in the dark at the same exposure.
   *
   * @param light in any unit that is proportional to the photons
   */
  public record Step(
      double exposure, double light, List<Pair.Figures> lit, List<Pair.Figures> dark) {}

  public Series {
    steps =
        steps.stream()
            .sorted(Comparator.comparingDouble(Step::exposure).thenComparingDouble(Step::light))
            .toList();
  }
}
