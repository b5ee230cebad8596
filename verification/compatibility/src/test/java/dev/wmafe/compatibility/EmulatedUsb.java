package dev.wmafe.compatibility;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.nio.file.Path;

/** A USB bus that holds only an emulated FT232H, so that no test can reach a real one. */
public final class EmulatedUsb implements AutoCloseable {
  private static final long ONE_SECOND_IN_PICOS = 1_000_000_000_000L;

  private final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  private final UsbRig rig;

  public EmulatedUsb(SimulatedBoard board) {
    Prerequisites.require(UsbRig.isAvailable(), UsbRig.PACKAGES);
    ftdi.connect(0, board, Wiring.standard());
    rig = UsbRig.start(ftdi);
  }

  /** Runs a line of shell whose AFE_PORT is that bridge. */
  public Finished run(Afe afe, Path folder, String line) {
    ProcessBuilder shell = afe.shell(folder, line);
    shell.environment().putAll(rig.environment());
    shell.environment().put("AFE_PORT", "ft232h:FT1");
    Finished finished = Finished.run(shell);
    ftdi.elapse(ONE_SECOND_IN_PICOS); // lets what is left in the FIFO reach the pins
    return finished;
  }

  @Override
  public void close() {
    rig.close();
  }
}
