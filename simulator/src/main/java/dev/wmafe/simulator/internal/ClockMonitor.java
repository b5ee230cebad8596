package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.Picos;

/** Holds MCLK and VSMP to the datasheet's times. */
final class ClockMonitor {
  // The WM8213's normal timing, which is the only one at single rate.
  private static final long T_VSD = 5_000;
  private static final long T_MRVSR = 3_000;
  private static final long T_MFVSF = 5_000;
  private static final long T_VSFMR = 1_000;

  /** Any less, and a single channel loses amplitude by an amount that is not given. */
  private static final long T_MFVSF_ONE_CHANNEL = 9_500;

  private final ClockTiming limits;
  private final History history;
  private long mclkRose;
  private long mclkFell;
  private long vsmpRose;
  private long vsmpFell;

  ClockMonitor(ClockTiming limits, History history) {
    this.limits = limits;
    this.history = history;
    forget();
  }

  void forget() {
    mclkRose = Picos.LONG_AGO;
    mclkFell = Picos.LONG_AGO;
    vsmpRose = Picos.LONG_AGO;
    vsmpFell = Picos.LONG_AGO;
  }

  void mclkRises(long now, BusMode mode) {
    history.requireGap(now, mclkRose, limits.tPER(), "tPER", "the MCLK period");
    history.requireGap(now, mclkFell, limits.tMCLKL(), "tMCLKL", "MCLK low");
    if (mode.singleRate()) {
      history.requireGap(now, vsmpFell, T_VSFMR, "tVSFMR", "VSMP falling to MCLK rising");
    } else {
      long moved = Math.max(vsmpRose, vsmpFell);
      history.requireGap(now, moved, limits.tVSMPSU(), "tVSMPSU", "VSMP to MCLK rising");
    }
    mclkRose = now;
  }

  void mclkFalls(long now) {
    history.requireGap(now, mclkRose, limits.tMCLKH(), "tMCLKH", "MCLK high");
    mclkFell = now;
  }

  void vsmpChanges(long now, boolean high, boolean mclk, BusMode mode) {
    if (mode.singleRate()) {
      checkAtSingleRate(now, high, mclk, mode);
    } else {
      history.requireGap(now, mclkRose, limits.tVSMPH(), "tVSMPH", "MCLK rising to VSMP");
    }
    if (high == mode.vsmpActiveHigh()) {
      long last = high ? vsmpRose : vsmpFell;
      history.requireGap(now, last, limits.tVPER(), "tVPER", "the VSMP period");
    }
    if (high) {
      vsmpRose = now;
    } else {
      vsmpFell = now;
    }
  }

  private void checkAtSingleRate(long now, boolean high, boolean mclk, BusMode mode) {
    if (high) {
      history.requireGap(now, mclkRose, T_MRVSR, "tMRVSR", "MCLK rising to VSMP rising");
      return;
    }
    history.requireGap(now, vsmpRose, T_VSD, "tVSD", "VSMP high");
    if (mclk) {
      history.addViolation(now, "tVSFMR", "VSMP fell while MCLK was high");
    } else {
      long limit = mode.samples() == 1 ? T_MFVSF_ONE_CHANNEL : T_MFVSF;
      history.requireGap(now, mclkFell, limit, "tMFVSF", "MCLK falling to VSMP falling");
    }
  }
}
