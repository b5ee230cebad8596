/** From volts to pixels: predicting codes, decoding captures of the pixel bus, and calibrating. */
@NullMarked
package dev.wmafe.imaging;

import org.jspecify.annotations.NullMarked;
