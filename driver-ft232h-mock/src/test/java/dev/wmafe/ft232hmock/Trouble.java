package dev.wmafe.ft232hmock;

import static dev.wmafe.AfeException.Kind.BRIDGE;
import static dev.wmafe.AfeException.Kind.DEVICE;
import static dev.wmafe.AfeException.Kind.MISMATCH;
import static dev.wmafe.AfeException.Kind.TIMEOUT;
import static dev.wmafe.AfeException.Kind.UNPLUGGED;

import dev.wmafe.AfeException;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.UsbFault;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The faults during one call.
 *
 * @param kinds the ways in which they may make it fail
 */
record Trouble(List<UsbFault> usb, Optional<BoardFault> board, Set<AfeException.Kind> kinds) {
  static final Trouble NONE = new Trouble(List.of(), Optional.empty(), Set.of());

  /** At most one board fault: two flipped bits can cancel out, and no read-back could tell. */
  static Trouble random(SplittableRandom random, boolean boardFaultsShow) {
    Set<AfeException.Kind> kinds = EnumSet.noneOf(AfeException.Kind.class);
    Optional<BoardFault> board = Optional.empty();
    if (boardFaultsShow && random.nextInt(3) == 0) {
      board = Optional.of(onTheBoard(random));
      kinds.addAll(List.of(MISMATCH, DEVICE));
    }
    List<UsbFault> usb = new ArrayList<>();
    for (int left = random.nextInt(5) / 2 + (board.isEmpty() ? random.nextInt(2) : 0);
        left > 0;
        left--) {
      int transfers = random.nextInt(4) == 0 ? random.nextInt(16) : random.nextInt(2);
      usb.add(onUsb(random, kinds, !usb.isEmpty()).after(transfers));
    }
    return new Trouble(usb, board, kinds);
  }

  private static BoardFault onTheBoard(SplittableRandom random) {
    return switch (random.nextInt(11)) {
      case 0 -> BoardFault.sdoStuckHigh();
      case 1 -> BoardFault.sdoStuckLow();
      case 2 -> BoardFault.senCut();
      case 3 -> BoardFault.oebHigh();
      case 4 -> BoardFault.powerOff();
      case 5, 6 -> BoardFault.powerLossAfterFrames(random.nextInt(12));
      case 7 -> BoardFault.flipSdo(random.nextInt(140));
      default -> BoardFault.flipSdi(random.nextInt(140));
    };
  }

  private static UsbFault onUsb(
      SplittableRandom random, Set<AfeException.Kind> kinds, boolean addsToAnother) {
    switch (random.nextInt(8)) {
      case 0 -> {
        kinds.add(TIMEOUT);
        return UsbFault.timeout();
      }
      case 1, 2 -> {
        kinds.add(TIMEOUT);
        return UsbFault.shortWrite(random.nextInt(random.nextBoolean() ? 30 : 300));
      }
      case 3 -> {
        int millis = random.nextInt(4000);
        // The deadline is 2 s, and replies that are less late than that must be waited for.
        if (millis > 1700 || addsToAnother) {
          kinds.add(TIMEOUT);
        }
        return UsbFault.lateReply(millis);
      }
      case 4 -> {
        return UsbFault.replyInPieces(1 + random.nextInt(5));
      }
      case 5 -> {
        kinds.add(BRIDGE);
        return UsbFault.stall();
      }
      default -> {
        kinds.add(UNPLUGGED);
        return UsbFault.unplug();
      }
    }
  }

  void inject(Bench bench) {
    usb.forEach(bench.ftdi()::inject);
    board.ifPresent(bench.board()::inject);
  }

  static void clear(Bench bench) {
    bench.ftdi().clearFaults();
    bench.ftdi().plugIn();
    bench.board().clearFaults();
  }

  @Override
  public String toString() {
    return usb + board.map(fault -> " " + fault).orElse("");
  }
}
