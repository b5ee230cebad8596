package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import java.util.Map;

/** Settings that meet the targets, each colour's measured levels, and its last reading. */
record Result<C>(Plan<C> plan, Map<Colour, Bounds> levels, Map<Colour, Reading> last) {}
