package dev.wmafe.imaging.internal.analogue;

/** One colour's gain code, and its offset in volts. */
public record Trim(int gainCode, double offset) {}
