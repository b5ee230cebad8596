package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Transport;
import java.util.List;

/** A simulated chip on an emulated bridge. */
record Bench(EmulatedFtdi ftdi, SimulatedBoard board) {
  static Bench of(ChipModel chip) {
    return of(chip, 512, Wiring.standard());
  }

  static Bench of(ChipModel chip, int packetSize, Wiring wiring) {
    return of(chip, new EmulatedFtdi(EmulatedFtdi.Model.FT232H, packetSize, "FT1"), 0, wiring);
  }

  static Bench of(ChipModel chip, EmulatedFtdi ftdi, int channel, Wiring wiring) {
    SimulatedBoard board = new SimulatedBoard(chip);
    ftdi.connect(channel, board, wiring);
    return new Bench(ftdi, board);
  }

  Transport open(String options) {
    return EmulatedFt232h.open(ftdi, "ft232h:?" + options);
  }

  /** The bulk OUT and bulk IN transfers that an action takes. */
  List<Long> transfers(Runnable action) {
    long out = ftdi.bulkOutCount();
    long in = ftdi.bulkInCount();
    action.run();
    return List.of(ftdi.bulkOutCount() - out, ftdi.bulkInCount() - in);
  }

  void assertWellBehaved() {
    assertThat(board.violations()).isEmpty();
    assertThat(ftdi.misuses()).isEmpty();
    assertThat(ftdi.stallCount()).isZero();
  }
}
