package dev.wmafe.simulator.shared.datasheets;

/**
 * A chip's converter, as its registers set it.
 *
 * @param span what the equation multiplies by
 * @param zeroCode the code of 0 V, before inversion
 */
public record Adc(double fullScaleVolts, int span, int topCode, int zeroCode) {}
