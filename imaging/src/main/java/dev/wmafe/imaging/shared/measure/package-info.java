/** A camera's figures by the method of EMVA 1288, and a converter's linearity. Not API. */
@NullMarked
package dev.wmafe.imaging.shared.measure;

import org.jspecify.annotations.NullMarked;
