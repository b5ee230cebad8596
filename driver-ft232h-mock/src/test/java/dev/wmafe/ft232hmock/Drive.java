package dev.wmafe.ft232hmock;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.transport.Gpio;

/** What a bridge does with a spare pin. */
enum Drive {
  LOW("low"),
  HIGH("high"),
  INPUT("an input");

  final String words;

  Drive(String words) {
    this.words = words;
  }

  /** The truth about a pin of channel A, such as D6 or C2. */
  static Drive at(EmulatedFtdi ftdi, String pin) {
    int mask = 1 << ((pin.startsWith("C") ? 8 : 0) + pin.charAt(1) - '0');
    if ((ftdi.directions(0) & mask) == 0) {
      return INPUT;
    }
    return (ftdi.pins(0) & mask) == 0 ? LOW : HIGH;
  }

  void apply(Gpio gpio, String pin) {
    if (this == INPUT) {
      gpio.release(pin);
    } else {
      gpio.set(pin, this == HIGH);
    }
  }
}
