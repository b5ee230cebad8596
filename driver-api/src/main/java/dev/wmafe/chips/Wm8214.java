package dev.wmafe.chips;

import dev.wmafe.Chip;

/** The WM8214, as a faster WM8213: see {@link Chip#assumptions} and {@link Wm821x}. */
public final class Wm8214 extends Wm821x {
  /** The register map. */
  public static final Chip<Wm8214> CHIP =
      Wm821x.<Wm8214>table("WM8214", 40, "16 bits, three channels, 40 MSPS, 3.3 V")
          .assumes(
              "Only the first page of its datasheet was at hand. Its map, pins, serial limits,"
                  + " analogue figures and pixel timing are taken to be the WM8213's, whose"
                  + " firmware runs on it. Its users report shifted colours, so check the latency.")
          .assumes("Its highest MCLK is taken to be 40 MHz, its rate, in both timings.")
          .build();

  private Wm8214() {}
}
