/** A transport of your own on a byte-wide SPI controller, with {@code spi:} ports. */
@NullMarked
package dev.wmafe.examples.spi;

import org.jspecify.annotations.NullMarked;
