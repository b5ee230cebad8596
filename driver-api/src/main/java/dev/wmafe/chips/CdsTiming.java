package dev.wmafe.chips;

/** When the reset level is sampled and clamped, in MCLK periods from the usual point. */
public enum CdsTiming {
  ADVANCE_1,
  NORMAL,
  RETARD_1,
  RETARD_2
}
