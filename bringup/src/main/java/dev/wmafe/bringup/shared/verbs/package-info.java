/** The commands, one class each. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.bringup.shared.verbs;

import org.jspecify.annotations.NullMarked;
