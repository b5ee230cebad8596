/** Which servers this user has running. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.remote.shared;

import org.jspecify.annotations.NullMarked;
