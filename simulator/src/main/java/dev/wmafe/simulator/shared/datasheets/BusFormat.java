package dev.wmafe.simulator.shared.datasheets;

/** How a sample is cut into words, and which pins carry them. */
public enum BusFormat {
  BYTES(8, 8, 0),
  /** Twelve bits, a zero, the channel and the over-range flag. */
  TAGGED_BYTES(8, 8, 0),
  /** The high byte alone, which stays through the low byte's slot. */
  HIGH_BYTE(8, 8, 0),
  HIGH_NIBBLES(8, 4, 4),
  LOW_NIBBLES(4, 4, 0);

  private final int pins;
  private final int width;
  private final int lowestPin;

  BusFormat(int pins, int width, int lowestPin) {
    this.pins = pins;
    this.width = width;
    this.lowestPin = lowestPin;
  }

  /** The number that the package has, used or not. */
  public int pins() {
    return pins;
  }

  public int usedPins() {
    return ((1 << width) - 1) << lowestPin;
  }

  public int slotsPerSample() {
    return 16 / width;
  }

  public int wordsPerSample() {
    return this == HIGH_BYTE ? 1 : slotsPerSample();
  }

  /** The pins' levels in one of a sample's slots; slot 0 is the most significant. */
  public int word(int code, boolean overRange, int channel, int slot) {
    int bits = this == TAGGED_BYTES ? (code << 4) | (channel << 1) | (overRange ? 1 : 0) : code;
    int index = this == HIGH_BYTE ? 0 : slot;
    return ((bits >> (16 - width * (index + 1))) << lowestPin) & usedPins();
  }
}
