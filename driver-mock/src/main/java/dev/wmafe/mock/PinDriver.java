package dev.wmafe.mock;

import dev.wmafe.shared.ftdi.DividedClock;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.util.List;

/** Turns frames into edges on a simulated board, as a bridge would. */
final class PinDriver {
  private final SimulatedBoard board;
  private final long halfPeriod;
  private final long beforePulse;
  private final long pulse;
  private final long afterPulse;
  private final long inputSetup = picos(DividedClock.INPUT_SETUP);

  PinDriver(SimulatedBoard board, DividedClock clock) {
    this.board = board;
    SerialTiming timing = clock.timing();
    halfPeriod = picos(0.5e9 / clock.rate().hertz());
    beforePulse = Math.max(halfPeriod, picos(timing.sckToSen()));
    pulse = Math.max(halfPeriod, picos(timing.senWidth()));
    afterPulse = picos(timing.senToSck());
  }

  private static long picos(double nanos) {
    return (long) Math.ceil(nanos * 1000);
  }

  /** Fills {@code words}. Each register comes out while the next frame goes in. */
  void run(List<? extends Frame> frames, int[] words) {
    int received = 0;
    boolean byteWaiting = false;
    for (Frame frame : frames) {
      int word = shift(frame.bits() >> 6, 8, byteWaiting);
      if (byteWaiting) {
        words[received++] = word;
      }
      shift(frame.bits(), 6, false);
      hold(false, false, beforePulse);
      hold(false, true, pulse);
      hold(false, false, afterPulse);
      byteWaiting = frame instanceof Frame.Read;
    }
    if (byteWaiting) {
      words[received] = shift(0, 8, true);
      hold(false, false, halfPeriod);
    }
  }

  /** Clocks out the low {@code count} bits, and leaves SCK high for the next step to lower. */
  private int shift(int bits, int count, boolean listen) {
    int heard = 0;
    for (int bit = count - 1; bit >= 0; bit--) {
      boolean sdi = (bits >> bit & 1) != 0;
      hold(sdi, false, halfPeriod - inputSetup);
      heard = heard << 1 | (listen && board.sampleSdo() ? 1 : 0);
      board.advance(inputSetup);
      board.drive(true, sdi, false);
      board.advance(halfPeriod);
    }
    return heard;
  }

  private void hold(boolean sdi, boolean sen, long picos) {
    board.drive(false, sdi, sen);
    board.advance(picos);
  }
}
