package dev.wmafe.simulator.shared.datasheets;

/** The limits of the time from MCLK to the pixel outputs. The shortest is 0 where none is given. */
public record DelayRange(double shortestNanos, double longestNanos) {}
