package dev.wmafe.internal.table;

import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.modes.Mode;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the datasheets forbid across fields and clocks. Every change is checked, so this is quick.
 */
final class Rules {
  private final ChipTable<?> chip;
  private final Operation operation;
  private final Slot twoToOne;
  private final Slot cds;
  private final Slot cdsref;
  private final @Nullable Slot mono;
  private final @Nullable Slot lineByLine;
  private final @Nullable Slot clamp;

  Rules(ChipTable<?> chip, Operation operation) {
    this.chip = chip;
    this.operation = operation;
    twoToOne = chip.slot(operation.twoToOne());
    cds = chip.slot(chip.field("CDS"));
    cdsref = chip.slot(chip.field("CDSREF"));
    mono = chip.findField("MONO").map(chip::slot).orElse(null);
    lineByLine = chip.findField("LINEBYLINE").map(chip::slot).orElse(null);
    clamp = chip.findField("RLCINT").map(chip::slot).orElse(null);
  }

  void check(byte[] state, Clocks clocks, List<Finding> findings) {
    int ratio = clocks.ratio().orElse(0);
    boolean fastest = code(state, twoToOne) == 1;
    boolean usesCds = code(state, cds) == 1;
    if (usesCds && (fastest || ratio == 2)) {
      findings.add(
          Row.error(
              "cds-at-2-to-1",
              "CDS",
              "CDS is not possible at two MCLK periods a pixel. Set CDS=false, or run slower with "
                  + twoToOne.field()
                  + "=false."));
    }
    if (usesCds && ratio == 3 && code(state, cdsref) != 0) {
      findings.add(
          Row.error(
              "cdsref-at-3-to-1",
              "CDSREF",
              "CDS at three MCLK periods a pixel needs the earliest reset sample. Set"
                  + " CDSREF=advance_1."));
    }
    if (operation.clampNeedsNormalTiming()
        && (fastest || ratio == 2)
        && code(state, clamp) == 1
        && code(state, cdsref) != 1) {
      findings.add(
          Row.error(
              "clamp-at-2-to-1",
              "CDSREF",
              "In mode 3 the "
                  + chip
                  + " clamps properly only at the usual point. Set CDSREF=normal, or"
                  + " RLCINT=false."));
    }
    if (ratio != 0 && fastest != (ratio == 2)) {
      findings.add(
          Row.error(
              "mode-bit",
              twoToOne.field().name(),
              "The clocks give "
                  + ratio
                  + " MCLK periods a pixel, and "
                  + twoToOne.field()
                  + " is for exactly two. Set "
                  + twoToOne.field()
                  + "="
                  + !fastest
                  + "."));
    }
    if (!clocks.equals(Clocks.UNKNOWN)) {
      checkClocks(state, clocks, findings);
    }
  }

  boolean isPixelByPixel(byte[] state) {
    return mono != null && code(state, mono) == 0 && code(state, lineByLine) == 0;
  }

  private void checkClocks(byte[] state, Clocks clocks, List<Finding> findings) {
    int ratio = clocks.ratio().orElse(0);
    boolean colour = isPixelByPixel(state);
    boolean tooFastForColour = colour && (ratio == 2 || ratio == 3);
    if (tooFastForColour) {
      findings.add(
          Row.error(
              "colour-ratio",
              "MONO",
              "Three colours take six MCLK periods a pixel, and the clocks give "
                  + ratio
                  + ". Set MONO=true, or lower the pixel rate."));
    }
    boolean bothKnown = clocks.mclk().isPresent() && clocks.pixelRate().isPresent();
    boolean fastest = code(state, twoToOne) == 1;
    // With one clock unknown, the registers are all there is to say which mode is meant.
    Predicate<Mode> meant =
        mode ->
            bothKnown
                ? mode.pixelByPixel() == (colour && !tooFastForColour)
                : fastest ? mode.ratio() == 2 : mode.ratio() != 2 && mode.pixelByPixel() == colour;
    new ClockLimits(
            chip.name(),
            operation.modes().stream().filter(meant).toList(),
            operation.slowestPixelRate())
        .check(clocks)
        .ifPresent(findings::add);
  }

  private static int code(byte[] state, @Nullable Slot slot) {
    return slot == null ? 0 : slot.extract(state[slot.address()]);
  }
}
