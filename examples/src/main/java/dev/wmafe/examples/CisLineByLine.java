package dev.wmafe.examples;

import static dev.wmafe.chips.SingleChannel.CDS;
import static dev.wmafe.chips.SingleChannel.INTM;
import static dev.wmafe.chips.SingleChannel.PGAFS;
import static dev.wmafe.chips.SingleChannel.PGA_BLUE;
import static dev.wmafe.chips.SingleChannel.PGA_GREEN;
import static dev.wmafe.chips.SingleChannel.PGA_RED;

import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.WriteOption;
import dev.wmafe.chips.FullScale;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.transport.Transports;
import java.util.List;
import java.util.function.Consumer;

/** Scans a contact image sensor on a WM8259, one colour a line. */
public final class CisLineByLine {
  private CisLineByLine() {}

  /** Takes a port, such as {@code ft232h:}. */
  public static void main(String[] args) {
    String port = args.length > 0 ? args[0] : "mock:";
    try (Device<Wm8259> afe = Device.reset(Wm8259.CHIP, Transports.open(port))) {
      configure(afe);
      scan(afe, 2, colour -> System.out.println("Light and capture a " + colour + " line"));
    }
  }

  /** Loads each colour's gain once, verified. */
  public static void configure(Device<Wm8259> afe) {
    afe.apply(
        CDS.to(false),
        PGAFS.to(FullScale.POSITIVE_VIDEO),
        Wm8259.RLCV.to(Voltage.ofVolts(1.1)),
        PGA_RED.to(Gain.times(1.8)),
        PGA_GREEN.to(Gain.times(1.6)),
        PGA_BLUE.to(Gain.times(2.2)));
  }

  /** Switches colour with one frame a line. A read-back would spoil the pixels in flight. */
  public static void scan(Device<Wm8259> afe, int rows, Consumer<Colour> captureLine) {
    for (int row = 0; row < rows; row++) {
      for (Colour colour : Colour.values()) {
        afe.apply(List.of(INTM.to(colour)), WriteOption.NO_VERIFY);
        captureLine.accept(colour);
      }
    }
    // The pixels are in, so now it is safe to ask whether the chip kept everything.
    if (afe.canReadBack() && !afe.check().isEmpty()) {
      throw new IllegalStateException("The registers changed during the scan");
    }
  }
}
