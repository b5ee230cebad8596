package dev.wmafe.simulator;

import java.util.List;

/** Drives a board's pins at 1 MHz, far inside every chip's limits. */
final class PinHost {
  static final long HALF_PERIOD = 500_000;

  private final SimulatedBoard board;

  PinHost(SimulatedBoard board) {
    this.board = board;
  }

  /** Clocks bits out MSB first and returns what SDO showed at each rising edge. */
  int shift(int bits, int count) {
    int seen = 0;
    for (int i = count - 1; i >= 0; i--) {
      boolean bit = ((bits >> i) & 1) != 0;
      hold(false, bit, false, HALF_PERIOD);
      seen = (seen << 1) | (board.sampleSdo() ? 1 : 0);
      hold(true, bit, false, HALF_PERIOD);
      board.drive(false, bit, false);
    }
    return seen;
  }

  /** Returns at the moment SEN falls. */
  void pulse() {
    hold(false, false, false, HALF_PERIOD);
    hold(false, false, true, HALF_PERIOD);
    board.drive(false, false, false);
  }

  void write(int address, int data) {
    shift((address << 8) | data, 14);
    pulse();
  }

  int read(int address) {
    write(address | 0x10, 0);
    return shift(0, 8);
  }

  void hold(boolean sck, boolean sdi, boolean sen, long picos) {
    board.drive(sck, sdi, sen);
    board.advance(picos);
  }

  List<String> brokenRules() {
    return board.violations().stream().map(Violation::rule).toList();
  }
}
