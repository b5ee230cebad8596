/** The work of a correction. */
@NullMarked
package dev.wmafe.imaging.internal.flat;

import org.jspecify.annotations.NullMarked;
