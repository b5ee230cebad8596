/** Runs the real FT232H transport against an emulated FTDI chip, inside the JVM. */
@NullMarked
package dev.wmafe.ft232hmock;

import org.jspecify.annotations.NullMarked;
