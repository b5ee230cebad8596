/** From the pixel bus to codes. Not API. */
@NullMarked
package dev.wmafe.imaging.internal.bus;

import org.jspecify.annotations.NullMarked;
