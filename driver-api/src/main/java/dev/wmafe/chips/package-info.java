/**
 * One class for each chip, with its fields as typed constants and its register map as {@code CHIP}.
 */
@NullMarked
package dev.wmafe.chips;

import org.jspecify.annotations.NullMarked;
