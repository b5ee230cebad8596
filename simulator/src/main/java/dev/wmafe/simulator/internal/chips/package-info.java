/**
 * One description for each chip, transcribed from its datasheet without sight of the driver's. Only
 * these files name a field.
 */
@NullMarked
package dev.wmafe.simulator.internal.chips;

import org.jspecify.annotations.NullMarked;
