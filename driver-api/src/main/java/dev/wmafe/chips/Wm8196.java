package dev.wmafe.chips;

import dev.wmafe.Chip;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.transport.SerialTiming;
import java.util.OptionalDouble;

/** The WM8196, as a copy of its siblings: see {@link Chip#assumptions} and {@link Wm819x}. */
public final class Wm8196 extends Wm819x {
  private static final Accuracy ACCURACY =
      accuracy(Accuracy.Noise.typical(5, 25), Accuracy.Linearity.typical(36, 1.25));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8196", 83.3, 37.5, 10, 20, 20, 50, OptionalDouble.of(35));

  /** The register map. */
  public static final Chip<Wm8196> CHIP =
      Wm819x.<Wm8196>table(
              TIMING, 24, /* longestDelayNanos= */ 30, ACCURACY, "16 bits, three channels, 12 MSPS")
          .assumes(
              "Only the first page of its datasheet was at hand. Its map, revision, pins, analogue"
                  + " figures and pixel timing are taken to be the WM8199's; a CanoScan 4400F"
                  + " driver's writes and gain law fit that.")
          .assumes("Its serial limits are taken to be the WM8192's, which are the slower.")
          .assumes("Its highest MCLK is taken to be 24 MHz, twice its rate, as on those two.")
          .build();

  private Wm8196() {}
}
