package dev.wmafe.web.internal;

import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.imaging.TransferCurve;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Moment}, worked out for showing. The routes of 0.1.0 send it under these very names.
 *
 * @param status ready, unknown, doubt or unplugged
 * @param source chip if the values were read from it, otherwise shadow
 */
public record View(
    long version, String status, String source, String notice, Values values, Work work) {
  public record Value(int code, String text, List<String> choices) {}

  public record Remark(String severity, String subject, String message) {}

  /** The input volts between which a colour does not clip, and its codes there. */
  public record Curve(String colour, double from, double to, int fromCode, int toCode) {}

  public record Comparison(String description, List<List<String>> rows) {}

  public record Calibrating(
      boolean running, int captures, int expected, boolean failed, String message) {
    static final Calibrating NONE = new Calibrating(false, 0, 0, false, "");

    static Calibrating of(JobState job) {
      return new Calibrating(
          job.status() == JobState.Status.RUNNING,
          job.captures(),
          job.expected(),
          job.failure().isPresent(),
          job.failure().map(PageWording::of).orElse(job.summary()));
    }
  }

  static <C> View of(Moment<C> moment) {
    BoardState state = moment.board();
    return new View(
        moment.revision(),
        Names.of(state.status()),
        state.isReadBack() ? "chip" : "shadow",
        moment.notice(),
        Values.of(moment.held(), state.clocks()),
        new Work(
            moment.description(),
            moment.steps().size() > 1,
            moment.canRead(),
            moment.canCapture(),
            History.script(moment.steps()),
            moment.frames(),
            moment
                .compared()
                .map(each -> new Comparison(each.profile().description(), each.rows(moment)))
                .orElse(null),
            moment
                .job()
                .filter(job -> job.kind() == JobState.Kind.CALIBRATE)
                .map(Calibrating::of)
                .orElse(Calibrating.NONE)));
  }

  /** What follows from the registers. */
  public record Values(
      Map<Integer, Integer> registers,
      Map<String, Value> fields,
      List<Remark> remarks,
      List<Curve> curves,
      String inputLabel,
      String mclk,
      String pixelRate) {
    static <C> Values of(Snapshot<C> state, Clocks clocks) {
      Map<String, Value> fields = new LinkedHashMap<>();
      for (Field.Stored<? super C, ?> field : state.chip().storedFields()) {
        fields.put(
            field.name(), new Value(state.code(field), state.text(field), choices(state, field)));
      }
      Setup<C> setup = new Setup<>(state);
      return new Values(
          state.registers(),
          fields,
          state.findings(clocks).stream()
              .map(each -> new Remark(Names.of(each.severity()), each.subject(), each.message()))
              .toList(),
          setup.colours().stream().map(colour -> curve(state, colour)).toList(),
          setup.ownReference().isPresent()
              ? "at the pin"
              : setup.isOn(Role.DOUBLE_SAMPLING) ? "from the reset level" : "from VRLC",
          clocks.mclk().map(Frequency::toString).orElse(""),
          clocks.pixelRate().map(Frequency::toString).orElse(""));
    }

    private static <C> List<String> choices(Snapshot<C> state, Field.Stored<? super C, ?> field) {
      if (!Layout.isChoice(field)) {
        return List.of();
      }
      return IntStream.range(0, 1 << field.width())
          .mapToObj(
              code ->
                  state
                      .with(List.of(state.chip().parse(field.name(), Integer.toString(code))))
                      .text(field))
          .toList();
    }

    private static Curve curve(Snapshot<?> state, Colour colour) {
      TransferCurve curve = TransferCurve.of(state, colour);
      return new Curve(
          Names.of(colour),
          curve.lowestInput().volts(),
          curve.highestInput().volts(),
          curve.at(curve.lowestInput()).code(),
          curve.at(curve.highestInput()).code());
    }
  }

  /** What follows from what the user has done. */
  public record Work(
      String description,
      boolean canUndo,
      boolean canRead,
      boolean canCapture,
      String script,
      List<FrameLog.Line> frames,
      @Nullable Comparison comparison,
      Calibrating calibration) {}
}
