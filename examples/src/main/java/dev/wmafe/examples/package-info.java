/** Programs to read and copy. Each takes a port, and uses the mock if given none. */
@NullMarked
package dev.wmafe.examples;

import org.jspecify.annotations.NullMarked;
