package dev.wmafe.capture.internal;

import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.shared.ftdi.PinSequencer;

/** Puts samples of the bridge's pins together into words, and those into lines. */
final class BusWords {
  private final BusLayout bus;
  private final int[] line;
  private final LineListener listener;

  /** For each bank of the bridge's pins, the bus lines that its levels stand for. */
  private final int[][] banks = new int[2][256];

  private long sequence;
  private int filled;
  private int word;
  private int slots;

  BusWords(BusLayout bus, PinSequencer.Wires wires, int[] line, LineListener listener) {
    this.bus = bus;
    this.line = line;
    this.listener = listener;
    for (int bit = 0; bit < bus.pinCount(); bit++) {
      int pin = wires.bus().get(bus.firstPin() + bit);
      for (int levels = 0; levels < 256; levels++) {
        banks[0][levels] |= (levels & pin) != 0 ? 1 << bit : 0;
        banks[1][levels] |= (levels << 8 & pin) != 0 ? 1 << bit : 0;
      }
    }
  }

  int onTheBus(int sample) {
    return banks[0][sample & 0xFF] | banks[1][sample >> 8 & 0xFF];
  }

  void slot(int sample) {
    word = word << bus.pinCount() | onTheBus(sample);
    if (++slots == bus.slotsPerSample()) {
      line[filled++] = word << (16 - slots * bus.pinCount());
      word = 0;
      slots = 0;
    }
    if (filled == line.length) {
      filled = 0;
      bus.toCodes(line);
      listener.line(sequence++, line, bus.columns());
    }
  }
}
