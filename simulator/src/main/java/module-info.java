/** Simulated Wolfson front ends and an emulated FTDI bridge. */
module dev.wmafe.simulator {
  requires transitive java.desktop;
  requires static org.jspecify;

  exports dev.wmafe.simulator;
  exports dev.wmafe.simulator.shared.datasheets to
      dev.wmafe.mock;
}
