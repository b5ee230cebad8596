package dev.wmafe.simulator.internal;

/** A wiring as pin masks. An OEB mask of 0 means that OEB is tied low. */
public record Harness(int senMask, int oebMask, boolean sdo, boolean pullDown) {}
