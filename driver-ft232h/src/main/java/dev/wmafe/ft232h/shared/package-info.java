/**
 * Runs the FT232H transport over something other than libusb. Shared between this project's
 * modules, and not API.
 */
@NullMarked
package dev.wmafe.ft232h.shared;

import org.jspecify.annotations.NullMarked;
