/** Parses the command line, calls the library and prints. Not API. */
@NullMarked
package dev.wmafe.cli.internal;

import org.jspecify.annotations.NullMarked;
