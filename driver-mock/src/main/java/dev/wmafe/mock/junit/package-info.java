/** JUnit 5 support. Only this package needs JUnit. */
@NullMarked
package dev.wmafe.mock.junit;

import org.jspecify.annotations.NullMarked;
