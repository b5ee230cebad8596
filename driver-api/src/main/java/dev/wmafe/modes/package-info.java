/** The datasheets' operating modes, and how to pick one: {@link dev.wmafe.Chip#preset}. */
@NullMarked
package dev.wmafe.modes;

import org.jspecify.annotations.NullMarked;
