/** Helpers that this project's modules share. Not API: anything here may change. */
@NullMarked
package dev.wmafe.internal.support;

import org.jspecify.annotations.NullMarked;
