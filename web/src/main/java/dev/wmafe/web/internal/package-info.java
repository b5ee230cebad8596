/** The bench page's server. Not API, and nor are its routes. */
@NullMarked
package dev.wmafe.web.internal;

import org.jspecify.annotations.NullMarked;
