/** Joins a board that a wmafe server holds, beside the page, commands and other programs. */
@NullMarked
package dev.wmafe.remote;

import org.jspecify.annotations.NullMarked;
