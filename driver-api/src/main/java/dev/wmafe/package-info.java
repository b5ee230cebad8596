/** Typed access to a front end's registers. Start at {@link dev.wmafe.Device}. */
@NullMarked
package dev.wmafe;

import org.jspecify.annotations.NullMarked;
