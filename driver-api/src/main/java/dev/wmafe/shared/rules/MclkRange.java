package dev.wmafe.shared.rules;

import dev.wmafe.Chip;
import dev.wmafe.Frequency;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import java.util.List;
import java.util.function.Function;

/**
 * The master clocks at which one mode gives a pixel rate: from the mode's own ratio up to {@code
 * highestRatio}, in steps of {@code ratioStep}.
 */
public record MclkRange(
    Mode mode, Frequency lowest, Frequency highest, int highestRatio, int ratioStep) {

  /**
   * One range for each mode that meets a request, slowest clock first. Throws if there is none.
   *
   * @param requestAt the request, for any MCLK that it is given
   */
  public static List<MclkRange> fitting(
      Chip<?> chip, Frequency pixelRate, Function<Frequency, ModeRequest> requestAt) {
    // Which modes suit a sensor does not depend on MCLK, so any will do to ask.
    List<MclkRange> ranges = ChipTable.of(chip).mclksFor(requestAt.apply(pixelRate));
    // No clock helps a request that asks for what the chip lacks, such as auto-cycling.
    ranges.forEach(range -> chip.preset(requestAt.apply(range.lowest)));
    return ranges;
  }
}
