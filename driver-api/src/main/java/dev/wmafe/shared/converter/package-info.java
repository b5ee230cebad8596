/**
 * The facts of a chip's ADC, pixel bus and pins. Shared between this project's modules, and not
 * API.
 */
@NullMarked
package dev.wmafe.shared.converter;

import org.jspecify.annotations.NullMarked;
