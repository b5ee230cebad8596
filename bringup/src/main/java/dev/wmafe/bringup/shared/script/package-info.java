/**
 * Scripts: lists of commands that are checked whole. Shared between this project's modules, and not
 * API.
 */
@NullMarked
package dev.wmafe.bringup.shared.script;

import org.jspecify.annotations.NullMarked;
