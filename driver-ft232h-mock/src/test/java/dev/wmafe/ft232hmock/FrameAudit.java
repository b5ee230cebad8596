package dev.wmafe.ft232hmock;

import dev.wmafe.AfeException;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Stands between a device and its transport, and holds what the chip latches to what was asked for:
 * all of an exchange that returns, a leading part of one that fails, and nothing else.
 */
final class FrameAudit {
  private final SimulatedBoard board;
  private List<Integer> stillInTheFifo = List.of();
  private boolean wiresAreSound = true;
  private boolean undisturbed = true;

  /** The frames that the device has passed on since this was last cleared. */
  final List<Frame> asked = new ArrayList<>();

  FrameAudit(SimulatedBoard board) {
    this.board = board;
  }

  /** A board fault changes what is latched, through no fault of the driver's. */
  void setWiresSound(boolean sound) {
    wiresAreSound = sound;
  }

  /** From the first fault on, a command may be cut off, and with it the chip's timing. */
  void expectViolations() {
    undisturbed = false;
  }

  Transport around(Transport transport) {
    return new Transport() {
      @Override
      public int[] exchange(List<? extends Frame> frames) {
        asked.addAll(frames);
        int[] words;
        try {
          words = transport.exchange(frames);
        } catch (AfeException e) {
          account(frames, false);
          throw e;
        }
        account(frames, true);
        return words;
      }

      @Override
      public void prepare(SerialTiming timing) {
        transport.prepare(timing);
      }

      @Override
      public Optional<Gpio> gpio() {
        return transport.gpio();
      }

      @Override
      public void close() {
        transport.close();
      }
    };
  }

  /** Accounts for the frames latched outside any exchange. */
  void settle() {
    List<Integer> latched = takeLatched();
    require(
        !wiresAreSound || startsWith(stillInTheFifo, latched),
        () -> "the chip latched " + latched + " outside an exchange");
    stillInTheFifo =
        stillInTheFifo.subList(
            Math.min(latched.size(), stillInTheFifo.size()), stillInTheFifo.size());
  }

  private void account(List<? extends Frame> frames, boolean returned) {
    List<Integer> wanted = frames.stream().map(Frame::bits).toList();
    require(
        !returned || !undisturbed || board.violations().isEmpty(),
        () -> "the chip saw " + board.violations());

    List<Integer> latched = takeLatched();
    // The tail of an exchange that failed may still run while the next one recovers.
    for (int late = 0; late <= latched.size(); late++) {
      List<Integer> own = latched.subList(late, latched.size());
      if (startsWith(stillInTheFifo, latched.subList(0, late))
          && (returned ? wanted.equals(own) : startsWith(wanted, own))) {
        stillInTheFifo = wanted.subList(own.size(), wanted.size());
        return;
      }
    }
    require(!wiresAreSound, () -> "the chip latched " + latched + " when asked for " + wanted);
    stillInTheFifo = List.of();
  }

  private List<Integer> takeLatched() {
    List<Integer> latched =
        board.frames().stream().map(frame -> frame.address() << 8 | frame.data()).toList();
    board.clearHistory();
    return latched;
  }

  private static boolean startsWith(List<Integer> whole, List<Integer> start) {
    return start.size() <= whole.size() && whole.subList(0, start.size()).equals(start);
  }

  static void require(boolean holds, Supplier<String> otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise.get());
    }
  }
}
