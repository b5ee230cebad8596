package dev.wmafe.simulator.internal;

import org.jspecify.annotations.Nullable;

/** Learns the ratio from the MCLK periods between VSMP pulses, and judges it. */
final class RatioLearner {
  private static final String RULE = "pixel ratio";
  private static final int UNKNOWN = -1;

  /** One odd interval makes two changes: to it, and from it. */
  private static final int MOST_CHANGES_IN_A_ROW = 2;

  private final FrontEnd frontEnd;
  private final Circuit circuit;
  private long lastPulse = UNKNOWN;
  private int lastInterval = UNKNOWN;
  private boolean lastWasIllegal;
  private int changesInARow;

  private int judgedRatio = UNKNOWN;
  private @Nullable BusTiming timing;
  private String refusal = "";

  RatioLearner(FrontEnd frontEnd, Circuit circuit) {
    this.frontEnd = frontEnd;
    this.circuit = circuit;
  }

  void forget() {
    lastPulse = UNKNOWN;
    lastInterval = UNKNOWN;
    lastWasIllegal = false;
    changesInARow = 0;
  }

  void registersChanged() {
    judgedRatio = UNKNOWN;
  }

  /** Takes the count of MCLK periods at a pulse. Returns null if its pixel is garbage. */
  @Nullable BusTiming pulse(long period) {
    long before = lastPulse;
    lastPulse = period;
    if (before == UNKNOWN) {
      return null;
    }
    int interval = (int) Math.min(Integer.MAX_VALUE, period - before);
    judge(interval);
    changesInARow = interval == lastInterval ? 0 : changesInARow + 1;
    if (timing == null && lastWasIllegal) {
      report(refusal);
    } else if (changesInARow > MOST_CHANGES_IN_A_ROW) {
      report("VSMP came after " + lastInterval + " MCLK periods and then after " + interval);
    }
    lastWasIllegal = timing == null;
    lastInterval = interval;
    return changesInARow == 0 ? timing : null;
  }

  private void judge(int ratio) {
    if (ratio != judgedRatio) {
      judgedRatio = ratio;
      try {
        timing = frontEnd.timing(ratio);
      } catch (IllegalArgumentException | IllegalStateException e) {
        timing = null;
        refusal = String.valueOf(e.getMessage());
      }
    }
  }

  private void report(String detail) {
    circuit.history().addViolation(circuit.now(), RULE, detail);
  }
}
