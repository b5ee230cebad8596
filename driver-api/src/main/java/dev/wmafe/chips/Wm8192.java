package dev.wmafe.chips;

import dev.wmafe.Chip;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.transport.SerialTiming;
import java.util.OptionalDouble;

/** The WM8192, from its datasheet. Its fields are those of {@link Wm819x}. */
public final class Wm8192 extends Wm819x {
  private static final Accuracy ACCURACY =
      accuracy(Accuracy.Noise.typical(3.9, 11), Accuracy.Linearity.typical(20, 1.25));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8192", 83.3, 37.5, 10, 20, 20, 50, OptionalDouble.of(35));

  /** The register map. */
  public static final Chip<Wm8192> CHIP =
      Wm819x.<Wm8192>table(
              TIMING, 12, /* longestDelayNanos= */ 75, ACCURACY, "16 bits, three channels, 6 MSPS")
          .disputed(PGAFS, 1, "mid_scale and positive_video")
          .build();

  private Wm8192() {}
}
