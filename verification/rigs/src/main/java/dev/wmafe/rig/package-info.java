/** Runs unmodified libusb programs against emulated FTDI chips, through umockdev. */
@NullMarked
package dev.wmafe.rig;

import org.jspecify.annotations.NullMarked;
