/** Registers kept on disk between runs. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.shared.state;

import org.jspecify.annotations.NullMarked;
