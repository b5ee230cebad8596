package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Frequency;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.shared.rules.MclkRange;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The master clocks that {@code afe mode} suggests for a pixel rate, slowest first. */
record MclkReport(Chip<?> chip, Frequency pixelRate, List<MclkRange> ranges) {
  Report report() {
    Columns columns = new Columns().add("Mode", "MCLK:VSMP", "MCLK");
    for (MclkRange range : ranges) {
      boolean single = range.highestRatio() == range.mode().ratio();
      columns.add(
          Integer.toString(range.mode().number()),
          range.mode().ratio() + ":1" + (single ? "" : " to " + range.highestRatio() + ":1"),
          exact(range.lowest().hertz())
              + (single
                  ? ""
                  : " to "
                      + exact(range.highest().hertz())
                      + ", in steps of "
                      + exact(pixelRate.hertz() * range.ratioStep())));
    }
    List<String> lines = new ArrayList<>(columns.lines());
    lines.add("Nothing was sent to the " + chip + ". To set a mode, " + remedy());
    return Report.of(lines, this::json);
  }

  String remedy() {
    return "give the board's clock, such as --mclk " + exact(ranges.get(0).lowest().hertz()) + ".";
  }

  private Json json() {
    return Json.about(chip)
        .put("pixel_rate_hz", Math.round(pixelRate.hertz()))
        .put("suggestions", Json.each(ranges, MclkReport::rangeJson));
  }

  private static Json rangeJson(MclkRange range) {
    return new Json()
        .put("mode", range.mode().number())
        .put("ratio", range.mode().ratio())
        .put("mclk_hz", Math.round(range.lowest().hertz()))
        .put("max_ratio", range.highestRatio())
        .put("max_mclk_hz", Math.round(range.highest().hertz()))
        .put("ratio_step", range.ratioStep());
  }

  /** A frequency prints only four digits, and a clock that is to be built needs them all. */
  private static String exact(double hertz) {
    return hertz >= 1e6
        ? Quantity.plain(hertz / 1e6, 10) + "MHz"
        : Quantity.plain(hertz / 1e3, 10) + "kHz";
  }
}
