/**
 * What a command is: its syntax, its parser and its result. Shared between this project's modules,
 * and not API.
 */
@NullMarked
package dev.wmafe.bringup.shared.command;

import org.jspecify.annotations.NullMarked;
