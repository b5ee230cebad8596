/** What a command is made of, on the command line and in a script alike. Not API. */
@NullMarked
package dev.wmafe.bringup.internal.command;

import org.jspecify.annotations.NullMarked;
