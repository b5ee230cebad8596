/**
 * How frames reach a chip: {@link dev.wmafe.transport.Transports} opens a port by name, and {@link
 * dev.wmafe.transport.Transport} is what a new bridge implements.
 */
@NullMarked
package dev.wmafe.transport;

import org.jspecify.annotations.NullMarked;
