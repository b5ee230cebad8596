package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.DelayRange;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Set;

/** The WM8192: three channels at 6 MS/s. */
public final class Wm8192 extends Wm819x {

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 35, 35, 25, 50);
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(
        Contradiction.OFFSETS_RESET_TO_ZERO,
        Contradiction.FULL_SCALE_CODE_1_IS_POSITIVE,
        Contradiction.CLAMP_REACHES_THE_TABLES_TOP);
  }

  @Override
  double clampTableExcess(boolean lowRange) {
    return lowRange ? 0 : 0.02;
  }

  /** The step error is taken to be the WM8199's. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.020, 0.01, 3.9, 11);
  }

  @Override
  public double highestMclkHertz() {
    return 12e6;
  }

  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(83.3, 37.5, 10, 5, 0);
  }

  @Override
  public DelayRange outputDelay(int code) {
    return new DelayRange(0, 75);
  }
}
