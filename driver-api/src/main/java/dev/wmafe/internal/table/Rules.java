package dev.wmafe.internal.table;

import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.chips.CdsTiming;
import dev.wmafe.modes.Mode;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.List;
import java.util.function.Predicate;

/** What the datasheets forbid across fields and clocks. Every change is checked against it. */
record Rules(Setup<?> setup, Operation operation, Clocks clocks, List<Finding> findings) {
  void check(List<Conflict> conflicts) {
    for (Conflict conflict : conflicts) {
      if (conflict.holdsIn(setup)) {
        error(conflict.rule(), conflict.on().get(0), conflict.message());
      }
    }
    boolean bothEdges = setup.usesBothEdges();
    if (!bothEdges) {
      checkSampling(clocks.ratio().orElse(0));
    }
    if (!clocks.equals(Clocks.UNKNOWN)) {
      Predicate<Mode> meant =
          bothEdges ? mode -> mode.channels() == setup.channels() : modesMeant();
      new ClockLimits(
              setup.chip().name(),
              operation.modes().stream()
                  .filter(mode -> mode.usesBothEdges() == bothEdges)
                  .filter(meant)
                  .toList(),
              operation.slowestPixelRate())
          .check(clocks)
          .ifPresent(findings::add);
    }
  }

  private void checkSampling(int ratio) {
    boolean fastest = setup.isOn(Role.TWO_TO_ONE);
    boolean atTwo = fastest || ratio == 2;
    if (atTwo && setup.isOn(Role.DOUBLE_SAMPLING)) {
      error(
          "cds-at-2-to-1",
          Role.DOUBLE_SAMPLING,
          "CDS is not possible at two MCLK periods a pixel. Set "
              + setup.describe(Role.DOUBLE_SAMPLING, false)
              + ", or run slower with "
              + setup.describe(Role.TWO_TO_ONE, false)
              + ".");
    }
    if (ratio == 3
        && setup.isOn(Role.DOUBLE_SAMPLING)
        && setup.get(Role.RESET_TIMING) != CdsTiming.ADVANCE_1) {
      error(
          "cdsref-at-3-to-1",
          Role.RESET_TIMING,
          "CDS at three MCLK periods a pixel needs the earliest reset sample. Set "
              + setup.describe(Role.RESET_TIMING, CdsTiming.ADVANCE_1)
              + ".");
    }
    if (operation.clampNeedsNormalTiming()
        && atTwo
        && setup.isOn(Role.CLAMP_BY_REGISTER)
        && setup.get(Role.RESET_TIMING) != CdsTiming.NORMAL) {
      error(
          "clamp-at-2-to-1",
          Role.RESET_TIMING,
          "In mode 3 the "
              + setup.chip()
              + " clamps properly only at the usual point. Set "
              + setup.describe(Role.RESET_TIMING, CdsTiming.NORMAL)
              + ", or "
              + setup.describe(Role.CLAMP_BY_REGISTER, false)
              + ".");
    }
    if (ratio != 0 && fastest != (ratio == 2)) {
      error(
          "mode-bit",
          Role.TWO_TO_ONE,
          "The clocks give "
              + ratio
              + " MCLK periods a pixel, and "
              + setup.field(Role.TWO_TO_ONE)
              + " is for exactly two. Set "
              + setup.describe(Role.TWO_TO_ONE, !fastest)
              + ".");
    }
    if (isTooFastForColour(ratio)) {
      error(
          "colour-ratio",
          Role.ONE_CHANNEL,
          "Three colours take six MCLK periods a pixel, and the clocks give "
              + ratio
              + ". Set "
              + setup.describe(Role.ONE_CHANNEL, true)
              + ", or lower the pixel rate.");
    }
  }

  private boolean isTooFastForColour(int ratio) {
    return (ratio == 2 || ratio == 3) && setup.isPixelByPixel();
  }

  private Predicate<Mode> modesMeant() {
    boolean colour = setup.isPixelByPixel();
    if (clocks.mclk().isPresent() && clocks.pixelRate().isPresent()) {
      boolean possible = colour && !isTooFastForColour(clocks.ratio().orElse(0));
      return mode -> mode.pixelByPixel() == possible;
    }
    // With one clock unknown, the registers are all there is to say which mode is meant.
    return setup.isOn(Role.TWO_TO_ONE)
        ? mode -> mode.ratio() == 2
        : mode -> mode.ratio() != 2 && mode.pixelByPixel() == colour;
  }

  private void error(String rule, Role<?> subject, String message) {
    findings.add(Row.error(rule, setup.field(subject).name(), message));
  }
}
