/** For this project's other modules. Not API. */
@NullMarked
package dev.wmafe.capture.shared;

import org.jspecify.annotations.NullMarked;
