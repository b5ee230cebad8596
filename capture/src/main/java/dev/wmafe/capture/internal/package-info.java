/** The sources, which are opened by name through {@code PixelSources}. Not API. */
@NullMarked
package dev.wmafe.capture.internal;

import org.jspecify.annotations.NullMarked;
