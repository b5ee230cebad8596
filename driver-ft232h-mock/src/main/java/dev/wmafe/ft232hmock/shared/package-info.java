/** The emulated USB link, for the tests and benchmarks of other modules. Not API. */
@NullMarked
package dev.wmafe.ft232hmock.shared;

import org.jspecify.annotations.NullMarked;
