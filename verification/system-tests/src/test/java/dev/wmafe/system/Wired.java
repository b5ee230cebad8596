package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.util.List;

/** A simulated chip on an emulated FT232H, in the standard wiring. */
record Wired(EmulatedFtdi ftdi, SimulatedBoard board) {
  static Wired of(ChipModel chip, int packetSize, String serial) {
    Wired wired =
        new Wired(
            new EmulatedFtdi(EmulatedFtdi.Model.FT232H, packetSize, serial),
            new SimulatedBoard(chip));
    wired.ftdi.connect(0, wired.board, Wiring.standard());
    return wired;
  }

  List<LatchedFrame> writes() {
    return board.frames().stream().filter(frame -> !frame.isRead()).toList();
  }

  void assertWellBehaved() {
    assertThat(board.violations()).isEmpty();
    assertThat(ftdi.misuses()).isEmpty();
  }
}
