/** A transport to a simulated chip, and a JUnit 5 extension. */
module dev.wmafe.mock {
  requires static org.jspecify;
  requires static org.junit.jupiter.api;
  requires org.slf4j;
  requires transitive dev.wmafe;
  requires transitive dev.wmafe.simulator;

  exports dev.wmafe.mock;
  exports dev.wmafe.mock.junit;

  provides dev.wmafe.transport.TransportProvider with
      dev.wmafe.mock.MockProvider;
}
