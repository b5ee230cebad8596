package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;

/** How a sample is cut into words, and which pins carry them. */
enum BusFormat {
  BYTES(8, 8, 0),
  /** Twelve bits, a zero, the channel and the over-range flag. */
  TAGGED_BYTES(8, 8, 0),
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

  static BusFormat of(ChipModel model, Fields fields) {
    return switch (model) {
      case WM8146 -> TAGGED_BYTES;
      case WM8152, WM8259 -> LOW_NIBBLES;
      case WM8192, WM8199 -> fields.get("MUXOP") == 0b11 ? HIGH_NIBBLES : BYTES;
    };
  }

  /** The number that the package has, used or not. */
  int pins() {
    return pins;
  }

  int usedPins() {
    return ((1 << width) - 1) << lowestPin;
  }

  int slotsPerPeriod() {
    return 8 / width;
  }

  int wordsPerSample() {
    return 16 / width;
  }

  /** The pins' levels for one word of a sample; word 0 is the most significant. */
  int word(int sample, int channel, int index) {
    int bits = sample & ~ChannelLaw.OVER_RANGE;
    if (this == TAGGED_BYTES) {
      bits = (bits << 4) | (channel << 1) | (bits == sample ? 0 : 1);
    }
    return ((bits >> (16 - width * (index + 1))) << lowestPin) & usedPins();
  }
}
