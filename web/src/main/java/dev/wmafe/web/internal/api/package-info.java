/** The HTTP API under /api/v1, which openapi.json describes. */
@NullMarked
package dev.wmafe.web.internal.api;

import org.jspecify.annotations.NullMarked;
