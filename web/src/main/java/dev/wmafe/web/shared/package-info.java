/** Starts the bench page's server. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.web.shared;

import org.jspecify.annotations.NullMarked;
