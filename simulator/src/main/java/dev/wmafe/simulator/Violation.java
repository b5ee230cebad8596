package dev.wmafe.simulator;

/**
 * Something the host did that the datasheet does not allow.
 *
 * @param timePicos when it happened
 * @param rule a datasheet symbol such as {@code tSEW}, or {@code frame length}, {@code clock during
 *     SEN}, {@code SEN during clock} or {@code bridge misuse}; at an analogue pin, {@code input
 *     range}, {@code absolute maximum} or {@code floating input}; or one of {@link ConverterPins}
 * @param detail what was seen and what was needed, for people to read
 */
public record Violation(long timePicos, String rule, String detail) {}
