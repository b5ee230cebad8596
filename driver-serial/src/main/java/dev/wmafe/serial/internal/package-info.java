/** Not API. */
@NullMarked
package dev.wmafe.serial.internal;

import org.jspecify.annotations.NullMarked;
