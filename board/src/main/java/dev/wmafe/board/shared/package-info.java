/** The one owner of a board. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.board.shared;

import org.jspecify.annotations.NullMarked;
