/** Not API. */
@NullMarked
package dev.wmafe.imaging.internal;

import org.jspecify.annotations.NullMarked;
