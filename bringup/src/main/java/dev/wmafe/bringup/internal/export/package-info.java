/** Writes a profile in the languages of firmware. */
@NullMarked
package dev.wmafe.bringup.internal.export;

import org.jspecify.annotations.NullMarked;
