package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.modes.Sensor;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** How the board's state looks in the API's answers and events. */
public final class StateJson {
  private StateJson() {}

  /** The board as it was last known. */
  public static <C> Json of(
      Chip<C> chip, BoardState board, Optional<Coupling> coupling, String notice) {
    Snapshot<C> held = board.registers(chip);
    boolean known = board.status() != BoardState.Status.UNKNOWN;
    Json json =
        Json.about(chip)
            .put("status", Names.of(board.status()))
            .put("read_back", board.isReadBack())
            .put("notice", notice);
    return Reports.putState(json, held)
        .put(
            "findings",
            Json.each(known ? held.findings(board.clocks()) : List.of(), Reports::findingJson))
        .put("setup", setup(board.clocks(), coupling));
  }

  public static Json setup(Clocks clocks, Optional<Coupling> coupling) {
    return new Json()
        .put("mclk_hz", clocks.mclk().map(StateJson::hertz).orElse(null))
        .put("pixel_rate_hz", clocks.pixelRate().map(StateJson::hertz).orElse(null))
        .put("coupling", coupling.map(Names::of).orElse(null));
  }

  /** Exact, so that a client can send it back; and with no exponent. */
  public static Number hertz(Frequency rate) {
    return new BigDecimal(BigDecimal.valueOf(rate.hertz()).stripTrailingZeros().toPlainString());
  }

  /** The state, and all else that the page shows. */
  public static <C> Json view(Moment<C> moment) {
    View view = View.of(moment);
    Setup<C> setup = new Setup<>(moment.held());
    Json choices = new Json();
    view.values()
        .fields()
        .forEach(
            (name, value) -> {
              if (!value.choices().isEmpty()) {
                choices.put(name, value.choices());
              }
            });
    Json curves = new Json();
    view.values().curves().forEach(each -> curves.put(each.colour(), curve(each)));
    return of(moment.chip(), moment.board(), moment.coupling(), moment.notice())
        .put("description", moment.description())
        .put("can_read", moment.canRead())
        .put("can_capture", moment.canCapture())
        .put("can_undo", view.work().canUndo())
        .put("can_redo", moment.canRedo())
        .put("can_restore", moment.canRestore())
        .put("mode", mode(setup))
        .put("unused", unused(setup))
        .put("targets", moment.calibration().json())
        .put("script", view.work().script())
        .put("choices", choices)
        .put("transfer", new Json().put("input", view.values().inputLabel()).put("colours", curves))
        .put("frames", Json.each(moment.frames(), StateJson::frames))
        .put(
            "comparison",
            Optional.ofNullable(view.work().comparison())
                .map(found -> moment.compared().orElseThrow().json(found.rows()))
                .orElse(null))
        .put("job", moment.job().map(JobState::json).orElse(null));
  }

  private static Json curve(View.Curve curve) {
    return new Json()
        .put("from_volts", curve.from())
        .put("to_volts", curve.to())
        .put("from_code", curve.fromCode())
        .put("to_code", curve.toCode());
  }

  private static Json frames(FrameLog.Line line) {
    return new Json()
        .put("text", line.frames())
        .put("meaning", line.meaning())
        .put("failed", line.failed());
  }

  /** The words of {@code PUT mode} for what the registers are set to. */
  private static Json mode(Setup<?> setup) {
    ColourMode one = setup.isOn(Role.LINE_BY_LINE) ? ColourMode.LINE : ColourMode.MONO;
    return new Json()
        .put("sensor", Names.of(setup.isOn(Role.DOUBLE_SAMPLING) ? Sensor.CCD : Sensor.CIS))
        .put(
            "colour",
            Names.of(
                List.of(one, ColourMode.RED_GREEN, ColourMode.PIXEL).get(setup.channels() - 1)))
        .put("legacy", setup.has(Role.LEGACY_TIMING) ? setup.isOn(Role.LEGACY_TIMING) : null);
  }

  /** For each colour whose gain and offset have no effect now, the setting that makes it so. */
  private static Json unused(Setup<?> setup) {
    List<Colour> used = setup.litColour().map(List::of).orElseGet(setup::colours);
    Json unused = new Json();
    for (Colour colour : Colour.values()) {
      if (!used.contains(colour)) {
        unused.put(
            Names.of(colour),
            setup.describe(setup.isPixelByPixel() ? Role.TWO_CHANNELS : setup.colourRole()));
      }
    }
    return unused;
  }
}
