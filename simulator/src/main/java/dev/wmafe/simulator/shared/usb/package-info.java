/**
 * How the emulated FTDI describes itself to a USB host. Shared between this project's modules, and
 * not API.
 */
@NullMarked
package dev.wmafe.simulator.shared.usb;

import org.jspecify.annotations.NullMarked;
