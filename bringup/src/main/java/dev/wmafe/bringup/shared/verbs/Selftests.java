package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Coupling;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.shared.selftest.Selftest;
import dev.wmafe.imaging.shared.selftest.SelftestResult;
import dev.wmafe.pixels.LineSource;

/** What the selftest command and the server have in common. */
public final class Selftests {
  private Selftests() {}

  /** Runs a self-test as a job of the board, unless the chip does not answer at all. */
  public static <C> SelftestResult run(
      Registers<C> registers, LineSource source, Coupling coupling) {
    try {
      // Read afresh where that is possible, so that what is put back is what the chip holds.
      if (registers.canReadBack()) {
        registers.read();
      }
      Selftest.check(registers.known(), coupling);
    } catch (DeviceFaultException e) {
      return SelftestResult.unanswered(registers.chip(), Wording.of(e));
    }
    return registers.trial("A self-test", device -> Selftest.run(device, source, coupling));
  }
}
