/** Refusing a change, and undoing one. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.shared.rules;

import org.jspecify.annotations.NullMarked;
