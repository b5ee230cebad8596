/**
 * What a chip's registers mean for its pixels. Shared between this project's modules, and not API.
 */
@NullMarked
package dev.wmafe.imaging.shared;

import org.jspecify.annotations.NullMarked;
