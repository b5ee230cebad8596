/** The commands, one class each. Not API. */
@NullMarked
package dev.wmafe.bringup.internal.verbs;

import org.jspecify.annotations.NullMarked;
