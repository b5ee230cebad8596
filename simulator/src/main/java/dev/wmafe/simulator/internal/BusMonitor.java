package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;

/**
 * Checks the host's edges against the datasheet. It watches the host's end of the wires, so an
 * injected fault is never blamed on the host.
 */
final class BusMonitor {
  private final SerialTiming limits;
  private final History history;
  private long sckRose = Picos.LONG_AGO;
  private long sckFell = Picos.LONG_AGO;
  private long sdiChanged = Picos.LONG_AGO;
  private long senRose = Picos.LONG_AGO;
  private long senFell = Picos.LONG_AGO;
  private long clocks;

  BusMonitor(SerialTiming limits, History history) {
    this.limits = limits;
    this.history = history;
  }

  void sdiChanges(long now) {
    history.requireGap(now, sckRose, limits.tSH(), "tSH", "SDI hold");
    sdiChanged = now;
  }

  void sckRises(long now, boolean sen) {
    history.requireGap(now, sckRose, limits.tSPER(), "tSPER", "SCK period");
    history.requireGap(now, sckFell, limits.tSCKL(), "tSCKL", "SCK low");
    history.requireGap(now, sdiChanged, limits.tSSU(), "tSSU", "SDI set-up");
    sckRose = now;
    if (sen) {
      history.addViolation(now, "clock during SEN", "SCK rose while SEN was high");
    } else {
      history.requireGap(now, senFell, limits.tSEC(), "tSEC", "SEN falling to SCK rising");
      clocks++;
    }
  }

  /** The host let go of SCK, so whatever frame it had begun is abandoned. */
  void sckFloatsUp() {
    clocks = 0;
  }

  void sckFalls(long now) {
    history.requireGap(now, sckRose, limits.tSCKH(), "tSCKH", "SCK high");
    sckFell = now;
  }

  void senRises(long now, boolean sck) {
    history.requireGap(
        now, Math.max(sckRose, sckFell), limits.tSCE(), "tSCE", "last SCK edge to SEN rising");
    if (sck) {
      history.addViolation(now, "SEN during clock", "SEN rose while SCK was high");
    }
    // More clocks are no fault: leading bits fall out of the shift register.
    if (clocks < Word.BITS) {
      history.addViolation(now, "frame length", "SEN rose after " + clocks + " clocks, not 14");
    }
    clocks = 0;
    senRose = now;
  }

  void senFalls(long now) {
    history.requireGap(now, senRose, limits.tSEW(), "tSEW", "SEN pulse");
    senFell = now;
  }
}
