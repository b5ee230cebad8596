package dev.wmafe.shared.text;

/**
 * Something that a message may tell its reader to use. The libraries word it for a Java programmer,
 * and the command layer swaps that wording for its own flag or command. Each wording must therefore
 * be one that occurs in no other sense.
 */
public enum Term {
  CHIP("the choice of chip"),
  GENERIC("Chips.named(\"generic\")"),
  BY_ADDRESS("Device.open(), write() and exchange()"),
  FORCE("WriteOption.FORCE"),
  RESET("Device.reset()"),
  RESTORE("Device.restore()"),
  REGISTER_MAP("Chip.registers()"),
  FIELD_LIST("Chip.fields()"),
  BRIDGE_LIST("TransportProvider.list()"),
  SERVER("a wmafe server"),
  RECORD("the port option record=FILE"),
  LINE_MODE("the preset for ColourMode.LINE"),
  DVDD2("Doctor.withDvdd2()"),
  DECIMAL("Radix.DECIMAL"),
  HEX("Radix.HEX"),
  REFERENCE("the reference argument"),
  AC_COUPLING("Coupling.AC"),
  PEAK("Calibration.withPeakWhite()"),
  WIDTH("Decoder.withWidth()"),
  SKIP("Decoder.withSkip()"),
  LAYOUT("Decoder.withLayout()"),
  START("Decoder.withStart()"),
  LATENCY("Decoder.withLatency()"),
  CHANNELS("the channel names map"),
  COLUMNS("the list of pixel columns"),
  FUNCTION("the function argument");

  private final String wording;

  Term(String wording) {
    this.wording = wording;
  }

  /** The wording for a Java programmer. */
  @Override
  public String toString() {
    return wording;
  }
}
