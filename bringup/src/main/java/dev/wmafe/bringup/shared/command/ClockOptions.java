package dev.wmafe.bringup.shared.command;

import dev.wmafe.Clocks;
import dev.wmafe.Frequency;

/** The options that give the board's clocks to the rules. */
public final class ClockOptions {
  public static final Syntax.Option MCLK =
      new Syntax.Option("--mclk", "RATE", "The board's master clock, such as 24MHz.");
  public static final Syntax.Option PIXEL_RATE =
      new Syntax.Option("--pixel-rate", "RATE", "The rate on VSMP, such as 4MHz.");

  private ClockOptions() {}

  public static Clocks of(Arguments arguments) {
    return new Clocks(
        arguments.option(MCLK, Frequency::parse), arguments.option(PIXEL_RATE, Frequency::parse));
  }
}
