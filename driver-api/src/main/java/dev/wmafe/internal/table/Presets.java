package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Finding;
import dev.wmafe.Setting;
import dev.wmafe.chips.CdsTiming;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Preset;
import dev.wmafe.modes.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Picks a mode and works out its settings, from whichever fields the chip has. */
final class Presets<C> {
  private final Chip<C> chip;
  private final Operation operation;
  private final ModeRequest request;
  private final List<Setting<? super C>> settings = new ArrayList<>();

  Presets(Chip<C> chip, Operation operation, ModeRequest request) {
    this.chip = chip;
    this.operation = operation;
    this.request = request;
  }

  Preset<C> select() {
    Mode mode = pick();
    boolean ccd = request.sensor() == Sensor.CCD;
    set(has("EN") ? "EN" : "ENADC", true);
    set("CDS", ccd);
    set(operation.twoToOne().name(), mode.ratio() == 2);
    set("CDSREF", ccd && mode.ratio() == 3 ? CdsTiming.ADVANCE_1 : CdsTiming.NORMAL);
    if (has("MONO")) {
      set("MONO", !mode.pixelByPixel());
    }
    selectColour();
    savePower();
    request
        .vsmpDetect()
        .ifPresent(
            detect -> {
              require(
                  has("VSMPDET"),
                  "The " + chip + " has no VSMP detection. Give it a pulse one MCLK period long.");
              set("VSMPDET", true);
              set("POSNNEG", detect.edge());
              set("VDEL", detect.delay());
            });
    return new Preset<>(mode, settings);
  }

  private Mode pick() {
    boolean colour = request.colour() == ColourMode.PIXEL;
    boolean ccd = request.sensor() == Sensor.CCD;
    List<Mode> modes =
        operation.modes().stream()
            .filter(mode -> mode.pixelByPixel() == colour && (mode.allowsCds() || !ccd))
            .toList();
    require(
        !modes.isEmpty(),
        "No mode fits. The "
            + chip
            + " has one channel, so it cannot convert three colours a pixel. Nearest: colour line"
            + " by line.");
    ClockLimits limits = new ClockLimits(chip.name(), modes, operation.slowestPixelRate());
    Optional<Finding> problem = limits.check(request.clocks());
    if (problem.isPresent()) {
      int ratio = request.clocks().ratio().orElse(0);
      String because =
          colour && (ratio == 2 || ratio == 3)
              ? "Three colours take six MCLK periods a pixel. "
              : ccd && ratio == 2
                  ? "A CCD needs CDS, which is not possible at two MCLK periods a pixel. "
                  : "";
      throw AfeException.invalid("No mode fits. " + because + problem.get().message());
    }
    return limits.modeFor(request.clocks()).orElseThrow();
  }

  private void selectColour() {
    boolean line = request.colour() == ColourMode.LINE;
    boolean mono = request.colour() == ColourMode.MONO;
    Optional<Colour> input = request.input();
    require(
        !request.autoCycles() || has("ACYCNRLC"),
        "The "
            + chip
            + " cannot auto-cycle. Set "
            + (has("INTM") ? "INTM" : "CHAN")
            + " before each line instead.");
    require(
        !request.autoCycles() || line,
        "Auto-cycling is for colour line by line. Leave it out, or ask for that.");
    require(
        input.isEmpty() || mono || (line && has("FME")),
        "An input can be chosen only for monochrome"
            + (has("FME") ? " or colour line by line" : "")
            + " on the "
            + chip
            + ". Leave it out.");
    if (has("LINEBYLINE")) {
      set("LINEBYLINE", line);
      set("ACYCNRLC", request.autoCycles() ? 1 : 0);
      // Auto-cycling takes the pin that would ask for a CCD's clamp.
      set("RLCINT", request.autoCycles() && request.sensor() == Sensor.CCD);
      set("FME", line && input.isPresent());
      set("FM", line ? input.orElse(Colour.RED) : Colour.RED);
    } else if (has("RLCINT")) {
      // With no RLC pin, this is all that clamps a CCD, or keeps the clamp off a CIS.
      set("RLCINT", request.sensor() == Sensor.CCD);
    }
    Colour channel = mono ? input.orElse(Colour.RED) : Colour.RED;
    if (has("CHAN")) {
      set("CHAN", channel);
    }
    if (has("INTM")) {
      set("INTM", has("CHAN") ? Colour.RED : channel);
    }
  }

  private void savePower() {
    require(
        !request.savesPower() || has("SELPD"),
        "The " + chip + " has no selective power-down. Leave power saving out.");
    if (has("SELPD")) {
      // Line by line, the chip powers green and blue down by itself.
      boolean saves = request.savesPower() && request.colour() == ColourMode.MONO;
      int used =
          switch (request.input().orElse(Colour.RED)) {
            case RED -> 1;
            case GREEN -> 2;
            case BLUE -> 4;
          };
      set("SELPD", saves);
      set("SELDIS", saves ? 0b111 & ~used : 0);
    }
  }

  private boolean has(String field) {
    return chip.findField(field).isPresent();
  }

  private void set(String field, Object value) {
    settings.add(chip.parse(field, value.toString()));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw AfeException.invalid(otherwise);
    }
  }
}
