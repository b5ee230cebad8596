/** Reads pixels from tables, arrays and pictures. */
@NullMarked
package dev.wmafe.imaging.internal.pixels;

import org.jspecify.annotations.NullMarked;
