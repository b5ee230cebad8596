/**
 * Reading text as people save it, and replacing files atomically. Shared between this project's
 * modules, and not API.
 */
@NullMarked
package dev.wmafe.shared.files;

import org.jspecify.annotations.NullMarked;
