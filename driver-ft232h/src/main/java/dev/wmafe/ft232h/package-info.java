/** Serves the {@code ft232h:} ports of {@link dev.wmafe.transport.Transports}. */
@NullMarked
package dev.wmafe.ft232h;

import org.jspecify.annotations.NullMarked;
