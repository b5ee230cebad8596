/** The routes under /internal that the page of 0.1.0 used, kept for programs that copied it. */
@NullMarked
package dev.wmafe.web.internal.released;

import org.jspecify.annotations.NullMarked;
