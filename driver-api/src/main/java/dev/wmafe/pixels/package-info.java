/** Lines of pixels, and where they come from. They never pass through a transport. */
@NullMarked
package dev.wmafe.pixels;

import org.jspecify.annotations.NullMarked;
