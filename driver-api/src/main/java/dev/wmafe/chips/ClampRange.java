package dev.wmafe.chips;

/** The span of the clamp DAC. */
public enum ClampRange {
  /** Up to nearly the analogue supply, in coarser steps. */
  AVDD,
  /** Up to about the ADC's upper reference, in finer steps. */
  VRT
}
