package dev.wmafe.simulator.shared.datasheets;

/** One row of a register map. Blank cells count as must-be 0, except in commands. */
public record RegisterSpec(
    int address, int defaultValue, Access access, int mustBeMask, int mustBeValue) {}
