/** The client of the server's HTTP API. Not API. */
@NullMarked
package dev.wmafe.remote.internal;

import org.jspecify.annotations.NullMarked;
