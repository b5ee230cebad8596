package dev.wmafe.simulator.shared.datasheets;

import java.util.Set;

/** A named run of bits in one register. */
public record FieldSpec(String name, int address, int lsb, int width, Set<Integer> reservedCodes) {}
