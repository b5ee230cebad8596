package dev.wmafe.cli.campaign;

import dev.wmafe.AfeException;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Lets one fault at a time loose on a bench, at a seeded moment. */
final class Faults {
  /** Unwinds a killed program. Whatever it still does to the bridge or its state has no effect. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private enum Kind {
    USB,
    BOARD,
    POWER_CUT,
    KILL,
    STOP,
    LAMP,
    CAPTURE
  }

  private static final List<Kind> ON_ANY_LINE =
      List.of(Kind.USB, Kind.USB, Kind.USB, Kind.BOARD, Kind.POWER_CUT, Kind.KILL);

  private final Bench bench;
  private final Judge judge;
  private final SplittableRandom random;
  private Kind armed;
  private int usesLeft;
  private boolean dying;
  private boolean killed;
  private boolean boardSound = true;
  private Optional<byte[]> stateWhenKilled = Optional.empty();
  private Runnable stop = () -> {};
  private boolean killable;

  Faults(Bench bench, Judge judge, SplittableRandom random) {
    this.bench = bench;
    this.judge = judge;
    this.random = random;
  }

  /** {@code howToStop} is what Ctrl-C or a cancel button does to the program that is starting. */
  synchronized void newProgram(Runnable howToStop, boolean canBeKilled) {
    stop = howToStop;
    killable = canBeKilled;
  }

  /** Mends the bench, then perhaps cuts its power, and perhaps arms a fault for what comes next. */
  synchronized void beforeLine(String line) {
    if (killed) {
      return;
    }
    mend();
    if (random.nextInt(8) == 0) {
      cutPower();
    }
    if (line.startsWith("calibrate") && random.nextInt(10) < 7) {
      arm(Kind.values()[random.nextInt(Kind.values().length)], 9);
    } else if (random.nextInt(10) < 3) {
      arm(ON_ANY_LINE.get(random.nextInt(ON_ANY_LINE.size())), line.startsWith("doctor") ? 12 : 2);
    }
  }

  synchronized void armUsb(int within) {
    arm(Kind.USB, within);
  }

  private void arm(Kind kind, int within) {
    armed = kind;
    usesLeft = random.nextInt(within);
  }

  synchronized void mend() {
    armed = null;
    boardSound = true;
    bench.mend();
  }

  synchronized void cutPower() {
    bench.onBoard(SimulatedBoard::powerCycle);
    judge.fault("power cut", true);
  }

  synchronized void beforeUsb(List<? extends Frame> frames) {
    requireAlive();
    // With no frame to follow it, a loss of power would be one after the end, which nothing shows.
    boolean tooLate = frames.isEmpty() && (armed == Kind.POWER_CUT || armed == Kind.BOARD);
    if (armed == null || tooLate || usesLeft-- > 0) {
      return;
    }
    switch (armed) {
      case USB -> injectUsb();
      case BOARD -> injectOnBoard(frames.stream().anyMatch(Frame.Write.class::isInstance));
      case POWER_CUT -> cutPower();
      case KILL -> {
        // The program dies with a part of the exchange sent, or with all of it.
        dying = killable;
        if (dying && random.nextBoolean()) {
          bench.ftdi.inject(UsbFault.shortWrite(random.nextInt(300)));
        }
      }
      default -> {
        return;
      }
    }
    armed = null;
  }

  synchronized void afterUsb() {
    if (dying) {
      kill();
    }
  }

  void beforeCapture() {
    if (fireAtCapture()) {
      stop.run();
    }
  }

  private synchronized boolean fireAtCapture() {
    requireAlive();
    Kind kind = armed;
    if (kind == null || kind == Kind.USB || kind == Kind.BOARD || usesLeft-- > 0) {
      return false;
    }
    armed = null;
    judge.fault(kind + " at a capture", false);
    switch (kind) {
      case POWER_CUT -> cutPower();
      case LAMP -> bench.lampWorks = false;
      case CAPTURE -> throw new AfeException(AfeException.Kind.CAPTURE, "The capture failed.");
      case KILL -> {
        if (killable) {
          kill();
        }
      }
      default -> {}
    }
    return kind == Kind.STOP;
  }

  private void injectUsb() {
    UsbFault fault =
        switch (random.nextInt(6)) {
          case 0 -> UsbFault.timeout();
          case 1 -> UsbFault.shortWrite(random.nextInt(random.nextBoolean() ? 6 : 300));
          case 2 -> UsbFault.lateReply(random.nextInt(4000));
          case 3 -> UsbFault.stall();
          default -> UsbFault.unplug();
        };
    bench.ftdi.inject(fault.after(random.nextInt(2)));
    judge.fault("USB " + fault, false);
  }

  /** Single flipped bits are left to the driver's campaign: one reading cannot show them. */
  private void injectOnBoard(boolean writes) {
    if (!bench.readable) {
      return;
    }
    BoardFault fault =
        switch (random.nextInt(writes ? 6 : 4)) {
          case 0 -> BoardFault.sdoStuckHigh();
          case 1 -> BoardFault.sdoStuckLow();
          case 2 -> BoardFault.senCut();
          case 3 -> BoardFault.powerOff();
          default -> BoardFault.powerLossAfterFrames(random.nextInt(4));
        };
    bench.onBoard(board -> board.inject(fault));
    boardSound = false;
    judge.fault("board " + fault, true);
  }

  private void kill() {
    dying = false;
    killed = true;
    judge.fault("killed", false);
    try {
      stateWhenKilled =
          Files.exists(bench.stateFile)
              ? Optional.of(Files.readAllBytes(bench.stateFile))
              : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new Killed();
  }

  synchronized void requireAlive() {
    if (killed) {
      throw new Killed();
    }
  }

  synchronized boolean hasKilled() {
    return killed;
  }

  synchronized boolean isBoardSound() {
    return boardSound;
  }

  /** Takes back what a killed program saved as it unwound, and mends the bench. */
  synchronized void afterProgram() throws IOException {
    if (killed && stateWhenKilled.isPresent()) {
      Files.write(bench.stateFile, stateWhenKilled.get());
    } else if (killed) {
      Files.deleteIfExists(bench.stateFile);
    }
    killed = false;
    mend();
  }
}
