/** The facts of a chip's ADC and pixel bus. Shared between this project's modules, and not API. */
@NullMarked
package dev.wmafe.shared.converter;

import org.jspecify.annotations.NullMarked;
