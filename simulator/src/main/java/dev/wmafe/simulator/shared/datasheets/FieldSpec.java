package dev.wmafe.simulator.shared.datasheets;

import java.util.Set;

/**
 * A named run of bits in one register. A field that spans two registers has one for each.
 *
 * @param lowestFieldBit which bit of the whole field lies at {@code lsb}
 */
public record FieldSpec(
    String name, int address, int lsb, int width, Set<Integer> reservedCodes, int lowestFieldBit) {

  /** A whole field. */
  public FieldSpec(String name, int address, int lsb, int width, Set<Integer> reservedCodes) {
    this(name, address, lsb, width, reservedCodes, 0);
  }
}
