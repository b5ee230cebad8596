/**
 * The simulator's own transcription of the datasheets. Shared between this project's modules, and
 * not API.
 */
@NullMarked
package dev.wmafe.simulator.shared.datasheets;

import org.jspecify.annotations.NullMarked;
