/**
 * A board's set-up as files: {@link dev.wmafe.bringup.Profile}, {@link dev.wmafe.bringup.WriteList}
 * and {@link dev.wmafe.bringup.Script}; and {@link dev.wmafe.bringup.Doctor} for when it is silent.
 */
@NullMarked
package dev.wmafe.bringup;

import org.jspecify.annotations.NullMarked;
