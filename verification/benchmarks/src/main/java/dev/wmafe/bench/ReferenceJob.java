package dev.wmafe.bench;

import dev.wmafe.Change;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Transports;

/** Sets a field in each of twelve WM8199 registers, and reads each register back. */
final class ReferenceJob {
  private ReferenceJob() {}

  /** The settings are made anew each time, as a program would make them. */
  static Change<Wm8199> run(Device<Wm8199> afe) {
    return afe.apply(
        Wm8199.CDS.to(true),
        Wm8199.INVOP.to(true),
        Wm8199.RLCV.toCode(1),
        Wm8199.RLCINT.to(true),
        Wm8199.VDEL.to(1),
        Wm8199.SELDIS.toCode(1),
        Wm8199.DAC_RED.toCode(1),
        Wm8199.DAC_GREEN.toCode(1),
        Wm8199.DAC_BLUE.toCode(1),
        Wm8199.PGA_RED.toCode(1),
        Wm8199.PGA_GREEN.toCode(1),
        Wm8199.PGA_BLUE.toCode(1));
  }

  /** Runs the job so many times through libusb, for the rig to count. */
  public static void main(String[] args) {
    try (Device<Wm8199> afe = Device.resume(Wm8199.CHIP.defaults(), Transports.open("ft232h:"))) {
      for (int left = Integer.parseInt(args[0]); left > 0; left--) {
        run(afe);
      }
    }
  }
}
