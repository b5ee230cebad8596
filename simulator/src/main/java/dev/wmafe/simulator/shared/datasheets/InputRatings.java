package dev.wmafe.simulator.shared.datasheets;

/**
 * What the analogue inputs take, in volts. They convert from 0 V to AVDD.
 *
 * @param pins the number of video inputs
 * @param pastRail how far below ground and above AVDD the absolute maximum lies
 */
public record InputRatings(
    int pins, double avddMin, double avddTyp, double avddMax, double pastRail) {}
