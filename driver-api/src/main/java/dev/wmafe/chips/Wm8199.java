package dev.wmafe.chips;

import dev.wmafe.Chip;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.transport.SerialTiming;
import java.util.OptionalDouble;

/** The WM8199, from its datasheet. Its fields are those of {@link Wm819x}. */
public final class Wm8199 extends Wm819x {
  private static final Accuracy ACCURACY =
      accuracy(Accuracy.Noise.typical(5, 25), Accuracy.Linearity.typical(36, 1.25));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8199", 41.6, 18.8, 6, 12, 12, 25, OptionalDouble.of(30));

  /** The register map. */
  public static final Chip<Wm8199> CHIP =
      Wm819x.<Wm8199>table(
              TIMING, 40, /* longestDelayNanos= */ 30, ACCURACY, "16 bits, three channels, 20 MSPS")
          .build();

  private Wm8199() {}
}
