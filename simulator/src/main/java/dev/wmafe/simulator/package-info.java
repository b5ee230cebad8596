/** The chips at their pins, in simulated time. */
@NullMarked
package dev.wmafe.simulator;

import org.jspecify.annotations.NullMarked;
