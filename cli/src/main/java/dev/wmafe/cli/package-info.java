/** The entry point of the {@code afe} command. */
@NullMarked
package dev.wmafe.cli;

import org.jspecify.annotations.NullMarked;
