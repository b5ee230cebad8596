package dev.wmafe.imaging;

import dev.wmafe.Voltage;

/**
 * One input level on its way through the chip, by the datasheet's equations.
 *
 * @param sampled the input less its reference
 * @param between after the offset; on a WM8146, whose gain comes first, after the gain
 * @param atTheAdc after both
 * @param code the output, clipped and inverted as the chip would
 * @param clipped whether the ADC's range was exceeded, or the input range, outside which the code
 *     is not to be trusted
 */
public record Prediction(
    Voltage sampled, Voltage between, Voltage atTheAdc, int code, boolean clipped) {}
