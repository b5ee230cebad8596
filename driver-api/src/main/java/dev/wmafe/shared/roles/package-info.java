/**
 * What a chip's fields are for, so that no other code needs their names. Shared between this
 * project's modules, and not API.
 */
@NullMarked
package dev.wmafe.shared.roles;

import org.jspecify.annotations.NullMarked;
