package dev.wmafe.imaging.shared;

import dev.wmafe.transport.SerialTiming;

/** An interval on the serial port that must not be too short. */
public enum SerialLimit {
  SCK_PERIOD("tSPER", "SCK's period"),
  SCK_HIGH("tSCKH", "SCK's high time"),
  SCK_LOW("tSCKL", "SCK's low time"),
  SDI_SET_UP("tSSU", "SDI's set-up time"),
  SDI_HOLD("tSH", "SDI's hold time"),
  /** Where SDI changes as SCK rises, a capture cannot tell on which side of the edge it did. */
  SDI_SET_UP_OR_HOLD("tSSU/tSH", "SDI's set-up or hold time"),
  SCK_TO_SEN("tSCE", "SCK to SEN"),
  SEN_TO_SCK("tSEC", "SEN to SCK"),
  SEN_WIDTH("tSEW", "SEN's pulse width"),
  SEN_TO_SDO("tSERD", "The wait for SDO's first bit"),
  SCK_TO_SDO("tSCRD", "The wait for SDO's next bit");

  private final String symbol;
  private final String description;

  SerialLimit(String symbol, String description) {
    this.symbol = symbol;
    this.description = description;
  }

  /** The datasheets' name for it. */
  public String symbol() {
    return symbol;
  }

  /** Starts a sentence. */
  public String description() {
    return description;
  }

  /** Whether it binds only a host that samples SDO as SCK rises, which no capture shows. */
  public boolean isForReadBack() {
    return this == SEN_TO_SDO || this == SCK_TO_SDO;
  }

  /** The least that a chip needs, or 0 if it has no such limit. */
  public long picos(SerialTiming timing) {
    double nanos =
        switch (this) {
          case SCK_PERIOD -> timing.sckPeriod();
          case SCK_HIGH, SCK_LOW -> timing.sckHighOrLow();
          case SDI_SET_UP, SDI_HOLD, SDI_SET_UP_OR_HOLD -> timing.sdiSetupOrHold();
          case SCK_TO_SEN -> timing.sckToSen();
          case SEN_TO_SCK -> timing.senToSck();
          case SEN_WIDTH -> timing.senWidth();
          case SEN_TO_SDO, SCK_TO_SDO -> timing.sdoDelay().orElse(0);
        };
    return Math.round(nanos * 1000);
  }
}
