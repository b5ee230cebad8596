/** Reads frames from a capture of the serial port, and measures its edges. Not API. */
@NullMarked
package dev.wmafe.imaging.internal.serial;

import org.jspecify.annotations.NullMarked;
