/** Benchmarks. Nothing here is API. */
@NullMarked
package dev.wmafe.bench;

import org.jspecify.annotations.NullMarked;
