/** The FT232H transport's workings. Not API: anything here may change. */
@NullMarked
package dev.wmafe.ft232h.internal;

import org.jspecify.annotations.NullMarked;
