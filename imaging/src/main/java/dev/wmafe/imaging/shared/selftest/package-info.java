/** Tests a board with the chip's own DACs. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.imaging.shared.selftest;

import org.jspecify.annotations.NullMarked;
