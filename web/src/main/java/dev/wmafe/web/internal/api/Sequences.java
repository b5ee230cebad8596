package dev.wmafe.web.internal.api;

import com.google.gson.JsonElement;
import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Plays another program's sequence on the spare pins, as the source {@code bridge:} needs. */
final class Sequences {
  private static final int MOST_STEPS = 4_000_000;
  private static final int BUS_LINES = 8;
  private static final int ALL_PINS = 0xFFFF;

  private Sequences() {}

  static Reply play(Bench<?> bench, ApiCall call) {
    Members wish =
        call.members(
            "mclk", "vsmp", "sensor_clock", "sensor_start", "other_outputs", "bus", "runs");
    List<Integer> bus = Arrays.stream(numbers(wish, "bus", 0)).boxed().toList();
    PinSequencer.Wires wires =
        new PinSequencer.Wires(
            mask(wish, "mclk"),
            mask(wish, "vsmp"),
            mask(wish, "sensor_clock"),
            mask(wish, "sensor_start"),
            mask(wish, "other_outputs"),
            bus);
    if (bus.size() != BUS_LINES || wires.inputs() == 0 || (wires.inputs() & wires.outputs()) != 0) {
      throw AfeException.invalid(
          "bus takes eight masks, not all 0, of pins that are no outputs. Change it.");
    }
    List<PinSequencer.Run> runs = wish.list("runs").stream().map(Sequences::run).toList();
    if (runs.stream().mapToLong(run -> (long) Math.max(1, run.steps().length) * run.times()).sum()
        > MOST_STEPS) {
      throw AfeException.invalid("A sequence has up to " + MOST_STEPS + " steps. Split it.");
    }
    IntStream.Builder samples = IntStream.builder();
    Board board = bench.board();
    board.atomically(
        () -> {
          if (!(CheckedTransport.of(board.bridge()).ownGpio().orElse(null)
              instanceof PinSequencer pins)) {
            throw AfeException.invalid(
                "The server's bridge cannot clock the chip. Choose another source.");
          }
          pins.play(wires, runs.iterator(), samples);
        });
    return Reply.json(new Json().put("samples", Scan.base64(samples.build().toArray())));
  }

  private static int mask(Members wish, String name) {
    int mask = wish.whole(name).orElse(0);
    if (mask > ALL_PINS) {
      throw AfeException.invalid(name + " is a mask of sixteen pins. Give 0 to 65535.");
    }
    return mask;
  }

  private static PinSequencer.Run run(JsonElement element) {
    Members run = Members.of(element, "A run").only("steps", "times");
    return new PinSequencer.Run(
        numbers(run, "steps", PinSequencer.READ),
        Members.required("times in each run", run.whole("times")));
  }

  private static int[] numbers(Members members, String name, int lowest) {
    int[] numbers =
        members.list(name).stream()
            .map(JsonElement::toString)
            .mapToInt(
                text -> text.matches("-?\\d{1,6}") ? Integer.parseInt(text) : Integer.MAX_VALUE)
            .toArray();
    if (Arrays.stream(numbers).anyMatch(number -> number < lowest || number > ALL_PINS)) {
      throw AfeException.invalid(
          name + " takes whole numbers from " + lowest + " to 65535. Change it.");
    }
    return numbers;
  }
}
