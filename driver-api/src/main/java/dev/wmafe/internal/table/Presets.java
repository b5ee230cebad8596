package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.Setting;
import dev.wmafe.chips.CdsTiming;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Preset;
import dev.wmafe.modes.Sensor;
import dev.wmafe.shared.roles.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Picks a mode and works out its settings, from whichever roles the chip has. */
final class Presets<C> {
  private final ChipTable<C> chip;
  private final Operation operation;
  private final ModeRequest request;
  private final boolean ccd;
  private final boolean bothEdges;
  private final Map<Field.Adjustable<? super C, ?>, Integer> codes = new LinkedHashMap<>();

  Presets(ChipTable<C> chip, Operation operation, ModeRequest request) {
    this.chip = chip;
    this.operation = operation;
    this.request = request;
    ccd = request.sensor() == Sensor.CCD;
    // Detection works only with the legacy timing.
    bothEdges =
        chip.has(Role.LEGACY_TIMING)
            && !request.wantsLegacyTiming()
            && request.vsmpDetect().isEmpty();
  }

  Preset<C> select() {
    Mode mode = pick();
    set(Role.ENABLE, true);
    setIfPresent(Role.LEGACY_TIMING, !bothEdges);
    set(Role.DOUBLE_SAMPLING, ccd);
    set(Role.TWO_TO_ONE, !bothEdges && mode.ratio() == 2);
    boolean early = !bothEdges && ccd && mode.ratio() == 3;
    set(Role.RESET_TIMING, early ? CdsTiming.ADVANCE_1 : CdsTiming.NORMAL);
    setIfPresent(Role.ONE_CHANNEL, !mode.pixelByPixel());
    setIfPresent(Role.TWO_CHANNELS, mode.channels() == 2);
    selectColour();
    savePower();
    request
        .vsmpDetect()
        .ifPresent(
            detect -> {
              require(
                  chip.has(Role.EDGE_DETECTION),
                  "The " + chip + " has no VSMP detection. Give it a pulse one MCLK period long.");
              set(Role.EDGE_DETECTION, true);
              set(Role.DETECTED_EDGE, detect.edge());
              set(Role.DETECTION_DELAY, detect.delay());
            });
    if (bothEdges) {
      set(Role.EDGE_DETECTION, false);
    }
    List<Setting<? super C>> settings = new ArrayList<>();
    codes.forEach((field, code) -> settings.add(field.toCode(code)));
    return new Preset<>(mode, settings);
  }

  private int channels() {
    return switch (request.colour()) {
      case PIXEL -> 3;
      case RED_GREEN -> 2;
      case LINE, MONO -> 1;
    };
  }

  /** The limits of the modes that suit the sensor, at whatever clocks. */
  ClockLimits limits() {
    int channels = channels();
    List<Mode> modes =
        operation.modes().stream()
            .filter(mode -> mode.usesBothEdges() == bothEdges && mode.channels() == channels)
            .filter(mode -> mode.allowsCds() || !ccd)
            .toList();
    require(
        !modes.isEmpty(),
        "No mode fits. The "
            + chip
            + (channels == 2
                ? " has no two-channel mode"
                    + (chip.has(Role.TWO_CHANNELS) ? " with its legacy timing." : ".")
                : " has one channel, so it cannot convert three colours a pixel. Nearest: colour"
                    + " line by line."));
    return new ClockLimits(chip.name(), modes, operation.slowestPixelRate());
  }

  private Mode pick() {
    ClockLimits limits = limits();
    Optional<Finding> problem = limits.check(request.clocks());
    if (problem.isPresent()) {
      int ratio = bothEdges ? 0 : request.clocks().ratio().orElse(0);
      String because =
          channels() == 3 && (ratio == 2 || ratio == 3)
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
    checkRouting(line, mono);
    setIfPresent(Role.LINE_BY_LINE, line);
    setIfPresent(Role.AUTO_CYCLE, request.autoCycles());
    // A pin asks for a CCD's clamp, unless there is none or auto-cycling has taken it.
    setIfPresent(
        Role.CLAMP_BY_REGISTER, ccd && (request.autoCycles() || !chip.has(Role.AUTO_CYCLE)));
    setIfPresent(Role.CLAMP_ALLOWED, ccd);
    setIfPresent(Role.FORCE_INPUT, line && input.isPresent());
    setIfPresent(Role.FORCED_INPUT, line ? input.orElse(Colour.RED) : Colour.RED);
    Colour channel = mono ? input.orElse(Colour.RED) : Colour.RED;
    setIfPresent(Role.CHANNEL, channel);
    setIfPresent(Role.LINE_COLOUR, chip.has(Role.CHANNEL) ? Colour.RED : channel);
  }

  private void checkRouting(boolean line, boolean mono) {
    Role<Colour> picker = chip.has(Role.LINE_COLOUR) ? Role.LINE_COLOUR : Role.CHANNEL;
    String instead = "Set " + chip.binding(picker).field() + " before each line instead.";
    require(
        !request.autoCycles() || chip.has(Role.AUTO_CYCLE),
        "The " + chip + " cannot auto-cycle. " + instead);
    require(
        !request.autoCycles() || line,
        "Auto-cycling is for colour line by line. Leave it out, or ask for that.");
    require(
        !request.autoCycles() || !ccd || !chip.forbids(Role.AUTO_CYCLE, Role.DOUBLE_SAMPLING),
        "The " + chip + " cannot auto-cycle with CDS, which a CCD needs. " + instead);
    boolean canForce = chip.has(Role.FORCE_INPUT);
    require(
        request.input().isEmpty() || mono || (line && canForce),
        "An input can be chosen only for monochrome"
            + (canForce ? " or colour line by line" : "")
            + " on the "
            + chip
            + ". Leave it out.");
  }

  private void savePower() {
    require(
        !request.savesPower() || chip.has(Role.ADC_OFF),
        "The " + chip + " has no selective power-down. Leave power saving out.");
    if (chip.has(Role.ADC_OFF)) {
      // In its other modes, the chip powers unused channels down by itself.
      boolean saves = request.savesPower() && request.colour() == ColourMode.MONO;
      setIfPresent(Role.POWER_BY_BLOCK, saves);
      for (Colour channel : Colour.values()) {
        set(Role.off(channel), saves && channel != request.input().orElse(Colour.RED));
      }
      set(Role.ADC_OFF, false);
    }
  }

  private <V> void setIfPresent(Role<V> role, V value) {
    if (chip.has(role)) {
      set(role, value);
    }
  }

  private <V> void set(Role<V> role, V value) {
    Binding<C, V> binding = chip.binding(role);
    codes.put(binding.field(), binding.codeFor(value, codes.getOrDefault(binding.field(), 0)));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw AfeException.invalid(otherwise);
    }
  }
}
