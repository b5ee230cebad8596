package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.DelayRange;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Set;

/** The WM8199: three channels at 20 MS/s. */
public class Wm8199 extends Wm819x {

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 20);
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(Contradiction.OFFSETS_RESET_TO_ZERO);
  }

  @Override
  double clampTableExcess(boolean lowRange) {
    return 0;
  }

  /** The step error is the gap between the typical 2.02 mV and the equation's 2.04. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.020, 0.01, 5, 25);
  }

  @Override
  public double highestMclkHertz() {
    return 40e6;
  }

  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(25, 11.3, 5, 3, 0);
  }

  @Override
  public DelayRange outputDelay(int code) {
    return new DelayRange(0, 30);
  }
}
