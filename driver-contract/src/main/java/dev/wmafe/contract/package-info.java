/** Proves a transport: extend {@link dev.wmafe.contract.TransportContract} in a JUnit 5 test. */
@NullMarked
package dev.wmafe.contract;

import org.jspecify.annotations.NullMarked;
