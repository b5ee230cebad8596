package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.pixels.Light;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One look at the board. Nothing is read twice, so what is judged is also what is shown. */
final class Readout {
  private final CommandContext context;
  private final Board board;
  private final Map<Light, Statistics> lines = new EnumMap<>(Light.class);
  private final Map<String, Boolean> pins = new HashMap<>();
  private @Nullable Snapshot<?> state;

  Readout(CommandContext context) {
    this.context = context;
    board = context.board();
  }

  @SuppressWarnings("unchecked") // a board has one chip
  <C> Snapshot<C> registers(Chip<C> chip) {
    if (state == null) {
      state = board.registers(chip).read();
    }
    return (Snapshot<C>) state;
  }

  Statistics line(Light light, Function<CommandContext, Statistics> capture) {
    return lines.computeIfAbsent(light, first -> capture.apply(context));
  }

  boolean isHigh(String pin) {
    return pins.computeIfAbsent(pin, first -> board.pins().get(pin));
  }

  /** A result with these gauges' values, which says where any registers came from. */
  Report report(List<String> text, List<Gauge> gauges, UnaryOperator<Json> more) {
    Map<String, Json> groups = new TreeMap<>();
    for (Gauge gauge : gauges) {
      groups
          .computeIfAbsent(gauge.group(), first -> new Json())
          .put(gauge.name(), gauge.read(this).json());
    }
    UnaryOperator<Json> whole =
        start -> {
          Json json = more.apply(start);
          groups.forEach(json::put);
          return json;
        };
    return state == null
        ? Report.of(text, () -> whole.apply(new Json()))
        : Reports.reading(board.registers(state.chip()), text, whole);
  }
}
