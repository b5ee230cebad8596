/** The live picture: the newest lines, and the references that flatten them. */
@NullMarked
package dev.wmafe.web.internal.picture;

import org.jspecify.annotations.NullMarked;
