/** The datasheet tables and the workings of the board and the bridge. Not API. */
@NullMarked
package dev.wmafe.simulator.internal;

import org.jspecify.annotations.NullMarked;
