package dev.wmafe.simulator.internal;

/**
 * The way that one of a pixel's samples takes to the ADC.
 *
 * @param pin the input that is sampled
 * @param colour whose gain and offset registers apply
 * @param channel the amplifier that does the work, and so whose errors apply
 * @param live false if the channel is powered down, or a reserved code selects nothing
 */
record Route(int pin, int colour, int channel, boolean live) {}
