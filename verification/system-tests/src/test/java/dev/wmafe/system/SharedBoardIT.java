package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.rig.Browser;
import dev.wmafe.rig.BrowserKind;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.transport.Transports;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The page in Chromium, scripts, Python and Java each count up in a register of their own, on one
 * shipped server over real libusb. Meanwhile the bridge is unplugged and clients are killed.
 */
class SharedBoardIT extends OnTheRig {
  private static final int PAGE = 0x20;
  private static final int SCRIPT = 0x21;
  private static final int PYTHON = 0x22;
  private static final int JAVA = 0x28;
  private static final List<Integer> COUNTERS = List.of(PAGE, SCRIPT, PYTHON, JAVA);

  /** Above each counter's default. */
  private static final int FIRST = 0x81;

  /** Not as the server spells it. */
  private static final String BOARD = " --chip wm8199 --port ft232h:FT1";

  private final Wired wired = Wired.of(ChipModel.WM8199, 512, "FT1");
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final Map<Integer, Integer> acknowledged = new ConcurrentHashMap<>();
  private final List<CompletableFuture<Void>> clients = new ArrayList<>();
  private volatile boolean stopping;
  private UsbRig rig;

  @AfterEach
  void stopEverything() {
    stopping = true;
    started.forEach(process -> process.destroyForcibly().onExit().join());
    if (rig != null) {
      rig.close();
    }
  }

  @Test
  @Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void noAcknowledgedChangeIsLostOrSeenOutOfOrder() throws Exception {
    BrowserKind.CHROMIUM.require();
    rig = UsbRig.start(wired.ftdi());
    Process server = start(Programs.afe("serve --chip wm8199 --port ft232h:"));
    URI address = URI.create(line(server));
    Process events = python("follow_events 0x20 0x21 0x22 0x28");
    List<String> seen = new CopyOnWriteArrayList<>(List.of(line(events)));
    new Thread(() -> events.inputReader().lines().forEach(seen::add)).start();
    String port = "server:" + address.getPort() + "?" + address.getQuery();
    try (Browser page = new Browser(BrowserKind.CHROMIUM, folder);
        Device<Wm8199> java = Device.open(Wm8199.CHIP, Transports.open(port))) {
      page.open(address.toString());
      page.click("tab-map");
      Process python = python("count_up");
      countUp(PAGE, value -> onThePage(page, value));
      countUp(SCRIPT, this::inAScript);
      countUp(PYTHON, value -> inPython(python, value));
      countUp(JAVA, value -> inJava(java, value));

      awaitProgressByAll();
      unplugAndLosePower();
      awaitProgressByAll();
      kill(python("hold_the_lease"));
      awaitProgressByAll();
      Files.writeString(folder.resolve("slow.afe"), "set PGA_BLUE=99\nsleep 60s\n");
      kill(start(Programs.afe("run slow.afe" + BOARD)));
      unplugAndLosePower();
      awaitProgressByAll();
      stopping = true;
      clients.forEach(CompletableFuture::join);
      acknowledged.forEach(
          (counter, last) -> page.untilValue("byte-%02X".formatted(counter), hex(last)));
    }
    requireEveryStepInOrder(seen);

    server.destroyForcibly().waitFor();
    assertThat(start(Programs.afe("check" + BOARD)).waitFor()).isZero();
    synchronized (wired.ftdi()) {
      assertThat(wired.board().registers())
          .containsAllEntriesOf(acknowledged)
          .containsEntry(0x29, 77)
          .containsEntry(0x2A, 99);
    }
  }

  private void requireEveryStepInOrder(List<String> events) {
    assertThat(column(events, 0)).isSorted().doesNotHaveDuplicates();
    for (int counter : COUNTERS) {
      int place = COUNTERS.indexOf(counter) + 1;
      int last = acknowledged.get(counter);
      until(() -> column(events, place).contains(last));
      assertThat(column(events, place))
          .as("register %02X", counter)
          .isSorted()
          .containsSubsequence(IntStream.rangeClosed(FIRST, last).boxed().toList());
    }
  }

  private static List<Integer> column(List<String> lines, int place) {
    return lines.stream().map(line -> Integer.valueOf(line.split(" ")[place])).toList();
  }

  /** {@code set} says whether its change was acknowledged. If not, it is tried again. */
  private void countUp(int counter, IntPredicate set) {
    acknowledged.put(counter, FIRST - 1);
    Runnable work =
        () -> {
          while (!stopping) {
            int next = acknowledged.get(counter) + 1;
            while (!set.test(next)) {
              assertThat(started.get(0).isAlive()).as("the server runs").isTrue();
              pause(100);
            }
            synchronized (wired.ftdi()) {
              if (wired.board().register(counter) != next) {
                assertThat(wired.board().register(counter))
                    .as("only power loses it")
                    .isLessThan(FIRST);
              }
            }
            acknowledged.put(counter, next);
            // The quick clients must not run out of codes before the slow ones have had their
            // turns.
            until(() -> stopping || acknowledged.values().stream().allMatch(at -> next - at < 40));
            pause(150);
          }
        };
    clients.add(CompletableFuture.runAsync(work, task -> new Thread(task).start()));
  }

  private boolean onThePage(Browser page, int value) {
    page.type("byte-20", hex(value));
    page.until("an answer", () -> !page.has("byte-20", "pending"));
    return shown(page) == value;
  }

  /** From the field's own control, which changes only when the server says so. */
  private static int shown(Browser page) {
    return Integer.parseInt(page.value("code-DAC_RED"));
  }

  private boolean inAScript(int value) {
    Process run = start(Programs.afe("run - --define CODE=" + value + BOARD));
    send(run, "set DAC_GREEN=${CODE}\nexpect DAC_GREEN=${CODE}", true);
    int status = run.onExit().join().exitValue();
    assertThat(status).isIn(0, 3);
    return status == 0;
  }

  private static boolean inPython(Process python, int value) {
    send(python, "" + value, false);
    assertThat(line(python)).isEqualTo("" + value);
    return true;
  }

  private static boolean inJava(Device<Wm8199> device, int value) {
    try {
      device.apply(Wm8199.CHIP.parse("PGA_RED", "" + value));
      return true;
    } catch (AfeException refused) {
      return false;
    }
  }

  private void unplugAndLosePower() {
    synchronized (wired.ftdi()) {
      wired.ftdi().unplug();
      wired.board().powerCycle();
    }
    pause(1500);
    wired.ftdi().plugIn();
  }

  /** Kills a client once it has the lease and has changed the chip. */
  private static void kill(Process client) throws InterruptedException {
    assertThat(line(client)).isNotNull();
    client.destroyForcibly().waitFor();
  }

  private void awaitProgressByAll() {
    Map<Integer, Integer> before = Map.copyOf(acknowledged);
    Instant deadline = Instant.now().plusSeconds(60);
    until(
        () -> {
          clients.forEach(client -> client.getNow(null));
          if (Instant.now().isAfter(deadline)) {
            throw new AssertionError(
                "From " + before + " to " + acknowledged + ": " + contentOf(errors()));
          }
          return COUNTERS.stream().allMatch(each -> acknowledged.get(each) > before.get(each));
        });
  }

  private File errors() {
    return folder.resolve("errors").toFile();
  }

  private Process python(String arguments) {
    return start(
        Programs.words(
            arguments,
            "/usr/bin/python3",
            "-B",
            Programs.ROOT + "/verification/system-tests/src/test/resources/sharing_client.py"));
  }

  private Process start(List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(errors()));
    builder.environment().putAll(rig.environment());
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    builder.environment().put("PYTHONPATH", Programs.ROOT.resolve("python").toString());
    try {
      Process process = builder.start();
      started.add(process);
      return process;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void send(Process process, String text, boolean last) {
    try {
      process.outputWriter().append(text).append('\n').flush();
      if (last) {
        process.outputWriter().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String line(Process process) {
    try {
      return process.inputReader().readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hex(int value) {
    return "%02X".formatted(value);
  }

  private static void until(BooleanSupplier holds) {
    while (!holds.getAsBoolean()) {
      assertThat(Thread.currentThread().isInterrupted()).as("out of time").isFalse();
      pause(20);
    }
  }

  private static void pause(int millis) {
    LockSupport.parkNanos(millis * 1_000_000L);
  }
}
