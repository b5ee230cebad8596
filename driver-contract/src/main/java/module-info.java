/** The JUnit 5 suite that every transport must pass. */
module dev.wmafe.contract {
  requires static org.jspecify;
  requires transitive dev.wmafe;
  requires transitive dev.wmafe.simulator;
  requires org.junit.jupiter.api;

  exports dev.wmafe.contract;

  opens dev.wmafe.contract to
      org.junit.platform.commons;
}
