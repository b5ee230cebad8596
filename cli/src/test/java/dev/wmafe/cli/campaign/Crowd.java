package dev.wmafe.cli.campaign;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.bringup.shared.script.ParsedScript;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.LineSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;

/**
 * Threads that each change a field of their own while another calibrates. Every change that is
 * reported done must have reached the chip, and must still be there at the end.
 */
final class Crowd {
  /** Fields of two bits that change no pixel. Only some chips have the last. */
  private static final List<String> FIELDS = List.of("DEL", "CDSREF", "VDEL", "MUXOP");

  /** Sets a field to a code, and returns whether it was reported done. */
  private interface Client extends BiPredicate<String, Integer> {}

  private final Bench bench;
  private final Faults faults;
  private final Judge judge;
  private final SplittableRandom random;
  private final Map<String, Integer> done = new ConcurrentHashMap<>();
  private final List<Thread> threads = new ArrayList<>();
  private final List<FutureTask<?>> tasks = new ArrayList<>();
  private final CountDownLatch go = new CountDownLatch(1);

  Crowd(Bench bench, Faults faults, Judge judge, SplittableRandom random) {
    this.bench = bench;
    this.faults = faults;
    this.judge = judge;
    this.random = random;
  }

  /** A script, single commands and sometimes the page, all on one board. */
  void onABoard() throws Exception {
    judge.newProgram("crowd on a board");
    try (Board board = Board.opening(() -> new WatchedBridge(bench, faults, judge));
        PageClient page = random.nextInt(4) == 0 ? new PageClient(board, bench.chip) : null) {
      CommandContext context = CommandContext.of(board);
      command(context, "apply " + new Lines(bench, random).profile());
      LineSource lines = board.lineSource().orElseThrow();
      Client single = (field, code) -> command(context, "set " + field + "=" + code);
      Client script =
          (field, code) ->
              ParsedScript.read(
                          "script",
                          text("set " + field + "=" + code + "\ndump"),
                          parser(),
                          Map.of())
                      .on(context, (report, index) -> {})
                      .run()
                      .results()
                      .get(0)
                      .status()
                  == Script.Status.PASSED;
      Client third = page == null ? single : (field, code) -> page.set(field + "=" + code).done();
      boolean cancel = random.nextInt(4) == 0;
      run(
          List.of(single, script, third),
          () ->
              Calibrations.run(
                  board,
                  bench.chip,
                  calibration(),
                  crowded(lines, cancel ? board::cancelJob : () -> {})));
      judge.require(command(context, "restore"), () -> "The crowd's board cannot be restored");
      requireNothingUndone();
    }
    judge.acceptTheChip();
  }

  /** The library alone: a program's threads share a device, and nothing is saved. */
  <C> void onADevice(Chip<C> chip) throws Exception {
    judge.newProgram("crowd on a device");
    WatchedBridge bridge = new WatchedBridge(bench, faults, judge);
    try (Device<C> device = Device.open(chip, bridge)) {
      Profile.read(new Lines(bench, random).profile()).forChip(chip).applyTo(device);
      Client direct =
          (field, code) -> device.apply(List.of(chip.parse(field, code.toString()))) != null;
      Client script =
          (field, code) ->
              Script.parse("script", "set " + field + "=" + code, chip)
                  .run(device, line -> {})
                  .passed();

      run(
          List.of(direct, script, direct),
          () -> calibration().run(device, crowded(bridge, () -> {})));
      device.restore();
      requireNothingUndone();
    }
    judge.fault("another program has written to the chip", true);
  }

  private void run(List<Client> clients, Runnable calibrate) throws Exception {
    List<String> fields =
        FIELDS.stream().filter(name -> bench.chip.findField(name).isPresent()).toList();
    for (int i = 0; i < Math.min(clients.size(), fields.size()); i++) {
      start(clients.get(i), fields.get(i), random.split());
    }
    bench.lampWorks = random.nextBoolean();
    if (random.nextInt(3) == 0) {
      faults.armUsb(12);
    }
    if (random.nextBoolean()) {
      go.countDown();
    }
    try {
      calibrate.run();
    } catch (AfeException e) {
      judge.note(e.getMessage());
    } finally {
      go.countDown();
      for (FutureTask<?> task : tasks) {
        task.get(1, TimeUnit.MINUTES);
      }
    }
    faults.mend();
  }

  private void start(Client client, String field, SplittableRandom own) {
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              go.await();
              for (int left = 1 + own.nextInt(3); left > 0; left--) {
                set(client, field, own.nextInt(2) * 2 + (field.equals("CDSREF") ? 1 : 0));
              }
              return field;
            });
    tasks.add(task);
    threads.add(new Thread(task));
    threads.get(threads.size() - 1).start();
  }

  private void set(Client client, String field, int code) {
    int start = judge.history().size();

    try {
      if (client.test(field, code)) {
        judge.note(field + "=" + code + " is done");
        judge.count("done in a crowd");
        done.put(field, code);
        List<Snapshot<?>> history = judge.history();
        judge.require(
            history.subList(start, history.size()).stream()
                .anyMatch(state -> code(state, field) == code),
            () -> field + "=" + code + " never reached the chip");
      }
    } catch (AfeException e) {
      judge.note(field + "=" + code + ": " + e.getMessage());
    }
  }

  /** Lets the other threads go during a capture, and waits until each has ended or is held up. */
  private LineSource crowded(LineSource lines, Runnable during) {
    return (light, colour) -> {
      if (go.getCount() > 0) {
        go.countDown();
        for (int i = 0; i < threads.size(); i++) {
          awaitRest(threads.get(i));
        }
      }
      during.run();
      return lines.capture(light, colour);
    };
  }

  private static void awaitRest(Thread thread) {
    while (thread.isAlive()
        && !(thread.getState() == Thread.State.WAITING && LockSupport.getBlocker(thread) == null)) {
      Thread.yield();
    }
  }

  private void requireNothingUndone() {
    done.forEach(
        (field, code) ->
            judge.require(
                code(bench.truth(), field) == code, () -> field + "=" + code + " was undone"));
  }

  private static <C> int code(Snapshot<C> state, String field) {
    return state.code(state.chip().storedFields(state.chip().field(field)).get(0));
  }

  private Calibration calibration() {
    return Calibration.to(Targets.usual(bench.chip)).withDarkPixels(0, Bench.DARK_PIXELS - 1);
  }

  private boolean command(CommandContext context, String line) {
    return parser().parse(line, Path.of("")).orElseThrow().runAlone(context).passed();
  }

  private LineParser parser() {
    return new LineParser(Optional.of(bench.chip), Map.of());
  }

  private static InputStream text(String script) {
    return new ByteArrayInputStream(script.getBytes(StandardCharsets.UTF_8));
  }
}
