package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Reports;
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
        .put("script", view.work().script())
        .put("choices", choices)
        .put("transfer", new Json().put("input", view.values().inputLabel()).put("colours", curves))
        .put("frames", Json.each(moment.frames(), StateJson::frames))
        .put(
            "comparison",
            Optional.ofNullable(view.work().comparison()).map(StateJson::comparison).orElse(null))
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

  public static Json comparison(View.Comparison comparison) {
    return new Json()
        .put("description", comparison.description())
        .put(
            "rows",
            Json.each(
                comparison.rows(),
                row ->
                    new Json()
                        .put("subject", row.get(0))
                        .put("now", row.get(1))
                        .put("profile", row.get(2))));
  }
}
