/** The formats of captures and of pixels. Not API. */
@NullMarked
package dev.wmafe.imaging.internal.files;

import org.jspecify.annotations.NullMarked;
