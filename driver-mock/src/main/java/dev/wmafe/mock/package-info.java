/** A transport that drives a simulated chip's pins, for tests and for work without hardware. */
@NullMarked
package dev.wmafe.mock;

import org.jspecify.annotations.NullMarked;
