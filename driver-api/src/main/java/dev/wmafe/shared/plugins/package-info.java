/**
 * Transports and their providers, which anybody may have written, held to their contracts. Shared
 * between this project's modules, and not API.
 */
@NullMarked
package dev.wmafe.shared.plugins;

import org.jspecify.annotations.NullMarked;
