package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.SensorLayout;
import java.util.List;
import java.util.Optional;

/** A calibration as a client asks for it. */
public record CalibrationWish(
    Targets targets, Optional<SensorLayout.Range> darkPixels, boolean lineByLine, boolean peak) {

  static CalibrationWish usual(Chip<?> chip) {
    return new CalibrationWish(Targets.usual(chip), Optional.empty(), false, false);
  }

  /** Checks each target alone, so that the two can be edited in any order. */
  public CalibrationWish requireWithin(Chip<?> chip) {
    for (int code : List.of(targets.black(), targets.white())) {
      if (code < 1 || code >= chip.highestCode()) {
        throw AfeException.invalid(
            "A target is a code from 1 to %d on a %s, and not %d. Change it."
                .formatted(chip.highestCode() - 1, chip, code));
      }
    }
    return this;
  }

  /** Without the dark pixels, whose place depends on the camera's sensor. */
  Calibration plan() {
    Calibration plain = Calibration.to(targets);
    Calibration plan = peak ? plain.withPeakWhite() : plain;
    return lineByLine ? plan.withLineByLine() : plan;
  }

  public Json json() {
    return new Json()
        .put("black", targets.black())
        .put("white", targets.white())
        .put("dark_pixels", darkPixels.map(Object::toString).orElse(null))
        .put("line_by_line", lineByLine)
        .put("peak", peak);
  }
}
