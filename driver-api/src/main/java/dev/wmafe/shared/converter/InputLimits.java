package dev.wmafe.shared.converter;

/**
 * The limits of a chip's analogue pins, in volts. They convert from ground to the analogue supply,
 * AVDD.
 *
 * @param lowestSupply the least AVDD that the datasheet recommends
 * @param supply the nominal AVDD
 * @param highestSupply the most that it recommends
 * @param absoluteMargin how far below ground and above AVDD the absolute maximum lies
 */
public record InputLimits(
    double lowestSupply, double supply, double highestSupply, double absoluteMargin) {}
