/** The chips' equations, and solving them. Not API. */
@NullMarked
package dev.wmafe.imaging.internal.analogue;

import org.jspecify.annotations.NullMarked;
