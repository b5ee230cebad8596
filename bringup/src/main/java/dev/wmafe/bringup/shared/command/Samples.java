package dev.wmafe.bringup.shared.command;

/**
 * What a user might type for a WM8199, for help texts and the launcher's warm-up. Apart from the
 * chips' descriptions, only this class may name a field.
 */
public final class Samples {
  public static final String FIELD = "MONO";
  public static final String SETTING = "PGA_RED=2.0x";
  public static final String SETTINGS = "MONO=1 CHAN=green PGA_RGB=2.0x DAC_GREEN=-40mV";
  public static final String EXPECTATION = "CDS=1";

  private Samples() {}
}
