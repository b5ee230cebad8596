package dev.wmafe.simulator.internal;

/** The kinds of board fault, each with the name of its public factory. */
public enum BoardFaultKind {
  SDO_STUCK_HIGH("sdoStuckHigh()"),
  SDO_STUCK_LOW("sdoStuckLow()"),
  SEN_CUT("senCut()"),
  SDO_JOINED_TO_SDI("sdoJoinedToSdi()"),
  OEB_HIGH("oebHigh()"),
  POWER_OFF("powerOff()"),
  POWER_LOSS("powerLossAfterFrames(#)"),
  FLIP_SDI("flipSdi(#)"),
  FLIP_SDO("flipSdo(#)"),
  SLOW_SDO("slowSdo(#)");

  private final String call;

  BoardFaultKind(String call) {
    this.call = call;
  }

  public String describe(long amount) {
    return call.replace("#", Long.toString(amount));
  }
}
