/** Reads and writes the file formats. Not API. */
@NullMarked
package dev.wmafe.bringup.internal.text;

import org.jspecify.annotations.NullMarked;
