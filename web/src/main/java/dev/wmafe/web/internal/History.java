package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Difference;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.transport.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The states that the page has been through, for undoing, redoing and as a script. */
public final class History<C> {
  private static final int MOST_STEPS = 500;

  /**
   * {@code gesture} is the same for every change in one drag of a slider or one lease, or empty.
   */
  public record Step<C>(
      Snapshot<C> state,
      Clocks clocks,
      Optional<Coupling> coupling,
      Optional<SensorLayout> sensor,
      String description,
      String gesture) {}

  private final List<Step<C>> steps = new ArrayList<>();
  private final Deque<Step<C>> undone = new ArrayDeque<>();

  void add(Step<C> step) {
    if (!steps.isEmpty()
        && last().state.equals(step.state)
        && last().clocks.equals(step.clocks)
        && last().coupling.equals(step.coupling)
        && last().sensor.equals(step.sensor)
        && last().description.equals(step.description)) {
      return;
    }
    if (canUndo() && !step.gesture.isEmpty() && step.gesture.equals(last().gesture)) {
      steps.remove(steps.size() - 1);
    }
    undone.clear();
    steps.add(step);
    if (steps.size() > MOST_STEPS) {
      steps.remove(0);
    }
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  boolean canUndo() {
    return steps.size() > 1;
  }

  Step<C> last() {
    return steps.get(steps.size() - 1);
  }

  boolean canRedo() {
    return !undone.isEmpty();
  }

  /** Goes back a step, if {@code goTo} gets there. */
  void undo(Consumer<Step<C>> goTo) {
    goTo.accept(steps.get(steps.size() - 2));
    undone.push(steps.remove(steps.size() - 1));
  }

  void redo(Consumer<Step<C>> goTo) {
    goTo.accept(undone.element());
    steps.add(undone.pop());
  }

  List<Step<C>> steps() {
    return List.copyOf(steps);
  }

  /** Brings a chip from any state to that of the last step. */
  static <C> String script(List<Step<C>> steps) {
    if (steps.isEmpty()) {
      return "";
    }
    Snapshot<C> state = steps.get(0).state.chip().defaults();
    StringBuilder script =
        new StringBuilder("# From the bench page. Run it with: afe run FILE --port PORT\n");
    script
        .append("reset --chip ")
        .append(state.chip().name().toLowerCase(Locale.ROOT))
        .append('\n');
    for (Step<C> step : steps) {
      // Read-only registers are no part of a set-up.
      Snapshot<C> next = state.after(step.state.writes());
      script.append(command(state, next));
      state = next;
    }
    return script.toString();
  }

  private static <C> String command(Snapshot<C> from, Snapshot<C> to) {
    if (from.equals(to)) {
      return "";
    }
    String force = to.errors(Clocks.UNKNOWN).isEmpty() ? "" : " --force";
    List<Difference> differences = from.differences(to);
    if (differences.stream().anyMatch(difference -> difference.oddBits() != 0)) {
      return differences.stream()
          .map(
              difference ->
                  new Frame.Write(difference.register().address(), difference.to()).toString())
          .collect(Collectors.joining(" ", "write ", force + "\n"));
    }
    return to.chip().storedFields().stream()
        .filter(field -> from.code(field) != to.code(field))
        .map(field -> field + "=" + exactly(to, field))
        .collect(Collectors.joining(" ", "set ", force + "\n"));
  }

  /** The value as people read it, if that gives the same code back; otherwise the code. */
  private static <C> String exactly(Snapshot<C> state, Field.Stored<? super C, ?> field) {
    String code = Integer.toString(state.code(field));
    try {
      return state.with(List.of(state.chip().parse(field.name(), state.text(field)))).equals(state)
          ? state.text(field)
          : code;
    } catch (AfeException reserved) {
      return code;
    }
  }
}
