package dev.wmafe.simulator.shared.usb;

import dev.wmafe.simulator.EmulatedFtdi;

/** What sets one FTDI model apart from the others. */
public record FtdiTraits(
    int productId,
    int release,
    String product,
    int channels,
    int fifoSize,
    int pinCount,
    boolean hasOpenDrain) {

  public static FtdiTraits of(EmulatedFtdi.Model model) {
    return switch (model) {
      case FT232H -> new FtdiTraits(0x6014, 0x0900, "Single RS232-HS", 1, 1024, 16, true);
      case FT2232H -> new FtdiTraits(0x6010, 0x0700, "Dual RS232-HS", 2, 4096, 16, false);
      case FT4232H -> new FtdiTraits(0x6011, 0x0800, "Quad RS232-HS", 4, 2048, 8, false);
    };
  }
}
