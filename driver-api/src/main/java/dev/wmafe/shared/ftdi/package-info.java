/**
 * The clock and pins of an FTDI bridge, real or mocked. Shared between this project's modules, and
 * not API.
 */
@NullMarked
package dev.wmafe.shared.ftdi;

import org.jspecify.annotations.NullMarked;
