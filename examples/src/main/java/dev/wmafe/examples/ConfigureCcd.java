package dev.wmafe.examples;

import static dev.wmafe.chips.Wm819x.CDS;
import static dev.wmafe.chips.Wm819x.DAC_RGB;
import static dev.wmafe.chips.Wm819x.INVOP;
import static dev.wmafe.chips.Wm819x.PGAFS;
import static dev.wmafe.chips.Wm819x.PGA_BLUE;
import static dev.wmafe.chips.Wm819x.PGA_RGB;
import static dev.wmafe.chips.Wm819x.RLCV;

import dev.wmafe.Change;
import dev.wmafe.Device;
import dev.wmafe.Gain;
import dev.wmafe.Voltage;
import dev.wmafe.chips.FullScale;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Transports;

/** Sets a WM8199 up for a colour CCD. */
public final class ConfigureCcd {
  private ConfigureCcd() {}

  /** Takes a port, such as {@code ft232h:}. */
  public static void main(String[] args) {
    String port = args.length > 0 ? args[0] : "mock:";
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open(port))) {
      Change<Wm8199> change = configure(afe);
      change.before().differences(change.after()).forEach(System.out::println);
      System.out.println("The chip reports a blue gain of " + afe.read(PGA_BLUE));
    }
  }

  /** One exchange, verified. */
  public static Change<Wm8199> configure(Device<Wm8199> afe) {
    return afe.apply(
        CDS.to(true),
        PGAFS.to(FullScale.NEGATIVE_VIDEO), // a CCD's output falls with light
        INVOP.to(true), // so turn it over, to make white the high code
        RLCV.to(Voltage.ofVolts(2.8)),
        DAC_RGB.to(Voltage.ofMillivolts(-40)),
        PGA_RGB.to(Gain.times(2.0)),
        PGA_BLUE.to(Gain.decibels(8)));
  }
}
