/** The driver for {@code serial:} ports. Open them with {@link dev.wmafe.transport.Transports}. */
@NullMarked
package dev.wmafe.serial;

import org.jspecify.annotations.NullMarked;
