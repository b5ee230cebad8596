/** Long lists in little memory. */
@NullMarked
package dev.wmafe.bringup.internal.packed;

import org.jspecify.annotations.NullMarked;
