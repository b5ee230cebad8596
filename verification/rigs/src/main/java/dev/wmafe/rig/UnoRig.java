package dev.wmafe.rig;

import dev.wmafe.simulator.SimulatedBoard;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sketch's real binary on an Uno or one of its kin under simavr, with a simulated chip on pins 10
 * to 13 and the UART on a pty. A pin that is an input is low. Lock the rig to use its board during
 * an exchange.
 */
public final class UnoRig implements AutoCloseable {
  /** Passes a byte on as it is. */
  public static final IntFunction<int[]> CLEAN = value -> new int[] {value};

  private static final long PICOS_A_CYCLE = 62_500;
  private static final int SEN = 1 << 10;
  private static final int SDI = 1 << 11;
  private static final int SCK = 1 << 13;

  private final List<String> command;
  private final SimulatedBoard board;
  private final Path link;
  private IntFunction<int[]> toBridge = CLEAN;
  private IntFunction<int[]> toHost = CLEAN;
  private long resetAfter;
  private long cycle;
  private int flashChanges;
  private int outputs;
  private int levels;
  private @Nullable Process process;
  private @Nullable Thread relay;

  /**
   * Starts an Uno that has no bootloader, and returns once its pty is there.
   *
   * @param link where to put a link to the pty
   * @param bootMillis if not 0, opening the pty resets the board and leaves it deaf for this long
   */
  public UnoRig(Path firmware, SimulatedBoard board, Path link, int bootMillis) {
    this(board, link, AvrTools.Board.UNO.mcu, firmware, link, bootMillis);
  }

  /**
   * Starts the board that has this bootloader, with the sketch already running.
   *
   * @param resetMillis if not 0, opening the pty holds the board in reset for this long
   */
  public UnoRig(
      String sketch, AvrTools.Bootloader loader, SimulatedBoard board, Path link, int resetMillis) {
    this(
        board,
        link,
        loader.board.mcu,
        AvrTools.firmware(sketch, loader.board),
        link,
        resetMillis,
        AvrTools.image(loader),
        loader.address);
  }

  private UnoRig(SimulatedBoard board, Path link, Object... arguments) {
    this.board = board;
    this.link = link;
    command =
        Stream.concat(Stream.of(AvrTools.simulator()), Stream.of(arguments))
            .map(Object::toString)
            .toList();
    plugIn();
  }

  /** The port that opens it. */
  public String port() {
    return "serial:" + link;
  }

  /** Has each byte replaced by what these give for it. */
  public synchronized void setLine(IntFunction<int[]> toBridge, IntFunction<int[]> toHost) {
    this.toBridge = toBridge;
    this.toHost = toHost;
  }

  /** Resets the board after this many pin changes, counted from the next byte on the line. */
  public synchronized void resetAfter(int pinChanges) {
    resetAfter = pinChanges;
  }

  /** Presses the reset button, and returns when pin 10 has become an input. */
  public synchronized void pressReset() throws InterruptedException {
    if (!Prerequisites.succeeds(
        "sh", "-c", "kill -USR1 " + Objects.requireNonNull(process).pid())) {
      throw new IllegalStateException("simavr is not running");
    }
    while ((outputs & SEN) != 0) {
      wait();
    }
  }

  /** How often the bootloader has erased or written a page of flash. */
  public synchronized int flashChanges() {
    return flashChanges;
  }

  /** The level that the board drives on one of pins 0 to 13, or nothing if it is an input. */
  public synchronized Optional<Boolean> output(int pin) {
    return (outputs >> pin & 1) == 0 ? Optional.empty() : Optional.of((levels >> pin & 1) != 0);
  }

  /** Powers the board up, with a new pty at the same link. */
  public void plugIn() {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    try {
      Process child =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      process = child;
      relay = new Thread(() -> relay(child, started), "uno");
      relay.setDaemon(true);
      relay.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!started.completeOnTimeout(false, 30, TimeUnit.SECONDS).join()) {
      close();
      throw new IllegalStateException("the sketch sent nothing under simavr");
    }
  }

  private void relay(Process child, CompletableFuture<Boolean> started) {
    try (BufferedReader events = child.inputReader();
        Writer answers = child.outputWriter()) {
      for (String event = events.readLine(); event != null; event = events.readLine()) {
        String answer = handle(event.split(" ", -1));
        if (!answer.isEmpty()) {
          answers.write(answer);
          answers.flush();
          started.complete(true);
        }
      }
    } catch (IOException | IndexOutOfBoundsException | NumberFormatException unplugged) {
      started.completeExceptionally(unplugged); // its last line may be cut short
    } finally {
      started.complete(false);
      handle(new String[] {"P", "0", "0", "0"});
    }
  }

  private synchronized String handle(String[] words) {
    long argument = Long.parseLong(words[1]);
    if (words[0].equals("P") || words[0].equals("S")) {
      board.advance(Math.max(1, argument - cycle) * PICOS_A_CYCLE);
      cycle = argument;
    }
    if (words[0].equals("W")) {
      flashChanges++;
      return "";
    }
    if (words[0].equals("P")) {
      outputs = Integer.parseInt(words[2]);
      levels = Integer.parseInt(words[3]);
      notifyAll();
      int pins = levels & outputs;
      board.drive((pins & SCK) != 0, (pins & SDI) != 0, (pins & SEN) != 0);
      return "";
    }
    int[] values =
        switch (words[0]) {
          case "S" -> new int[] {board.sampleSdo() ? 1 : 0};
          case "I" -> toBridge.apply((int) argument);
          default -> toHost.apply((int) argument);
        };
    StringBuilder answer = new StringBuilder(resetAfter + " " + values.length);
    resetAfter = 0;
    Arrays.stream(values).forEach(value -> answer.append(' ').append(value));
    return answer.append('\n').toString();
  }

  /** Unplugs the board: its pty goes away. The chip keeps its own supply. */
  @Override
  public void close() {
    try {
      if (process != null && relay != null) {
        process.destroyForcibly().waitFor();
        relay.join();
      }
      Files.deleteIfExists(link);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
