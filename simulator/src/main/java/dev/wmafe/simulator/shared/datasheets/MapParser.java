package dev.wmafe.simulator.shared.datasheets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Reads a register map. A row is the address in binary, the default in hex, the access, then b7 to
 * b0. A cell is 0, 1, a dot for a blank, or a name; a lone name fills the byte.
 */
final class MapParser {
  /** Every datasheet that has one of these two-bit fields rules out its last code. */
  private static final Set<String> CODE_3_RESERVED = Set.of("CHAN", "INTM", "FM", "RLC", "OPDLY");

  private MapParser() {}

  static Datasheet parse(String map, SerialTiming timing, AnalogueLaws laws) {
    List<RegisterSpec> registers = new ArrayList<>();
    List<FieldSpec> fields = new ArrayList<>();
    map.lines().forEach(line -> registers.add(parseRow(line, fields)));
    return new Datasheet(List.copyOf(registers), List.copyOf(fields), timing, laws);
  }

  private static RegisterSpec parseRow(String line, List<FieldSpec> fields) {
    List<String> words = List.of(line.trim().split(" +", -1));
    int address = Integer.parseInt(words.get(0), 2);
    Access access = Access.valueOf(words.get(2));
    List<String> cells =
        words.size() == 4 ? Collections.nCopies(8, words.get(3)) : words.subList(3, words.size());
    if (cells.size() != (access == Access.COMMAND ? 0 : 8)) {
      throw new IllegalArgumentException("wrong number of cells: " + line);
    }
    int mask = 0;
    int value = 0;
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      int bit = 7 - column;
      if (!Character.isLetter(cell.charAt(0))) {
        mask |= 1 << bit;
        value |= cell.equals("1") ? 1 << bit : 0;
      } else if (column == cells.lastIndexOf(cell)) {
        int width = column - cells.indexOf(cell) + 1;
        fields.add(
            new FieldSpec(
                cell, address, bit, width, CODE_3_RESERVED.contains(cell) ? Set.of(3) : Set.of()));
      }
    }
    return new RegisterSpec(address, Integer.parseInt(words.get(1), 16), access, mask, value);
  }
}
