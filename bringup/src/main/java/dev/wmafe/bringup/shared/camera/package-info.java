/** A pixel source and a lamp, as commands and the server use them. Not API. */
@NullMarked
package dev.wmafe.bringup.shared.camera;

import org.jspecify.annotations.NullMarked;
