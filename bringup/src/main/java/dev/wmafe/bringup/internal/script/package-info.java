/** Parses and runs scripts. Not API. */
@NullMarked
package dev.wmafe.bringup.internal.script;

import org.jspecify.annotations.NullMarked;
