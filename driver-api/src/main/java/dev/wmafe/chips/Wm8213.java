package dev.wmafe.chips;

import dev.wmafe.Chip;

/** The WM8213, from its datasheet (rev 4.1). Its fields are those of {@link Wm821x}. */
public final class Wm8213 extends Wm821x {
  /** The register map. */
  public static final Chip<Wm8213> CHIP =
      Wm821x.<Wm8213>table("WM8213", 24, "16 bits, three channels, 24 MSPS, 3.3 V").build();

  private Wm8213() {}
}
