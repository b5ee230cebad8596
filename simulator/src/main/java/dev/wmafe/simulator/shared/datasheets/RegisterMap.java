package dev.wmafe.simulator.shared.datasheets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A chip's registers and what its fields are for, while its description is being put together.
 * Naming a field that the map lacks is refused.
 */
public final class RegisterMap {
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final Pattern PIECE = Pattern.compile("(\\w+)\\[(?:\\d:)?(\\d)]");

  final List<RegisterSpec> registers = new ArrayList<>();
  final List<FieldSpec> fields = new ArrayList<>();
  final Map<Role, List<FieldSpec>> roles = new EnumMap<>(Role.class);
  int softwareReset = -1;
  int autoCycleReset = -1;

  /**
   * A row is the address in binary, the default in hex, the access, then b7 to b0. A cell is 0, 1,
   * a dot for a blank, or a name; a lone name fills the byte. A name such as {@code A[8:1]} is
   * those bits of a field that spans registers. A command has RESET or CYCLE in place of cells.
   */
  public RegisterMap(String rows) {
    rows.lines().forEach(this::parseRow);
  }

  /** Rules out the last code of each of these fields. */
  public RegisterMap lastCodeReserved(String... names) {
    for (String name : names) {
      FieldSpec field = pieces(name).get(0);
      Set<Integer> last = Set.of((1 << field.width()) - 1);
      FieldSpec limited = new FieldSpec(name, field.address(), field.lsb(), field.width(), last);
      // By name, because a record's first equals() costs a short command 25 ms.
      fields.replaceAll(each -> each.name().equals(name) ? limited : each);
    }
    return this;
  }

  public RegisterMap role(Role role, String name) {
    roles.put(role, pieces(name));
    return this;
  }

  /** Gives red's, green's and blue's roles to the fields that start with this name. */
  public RegisterMap colourRoles(List<Role> byColour, String name) {
    return role(byColour.get(0), name + "_RED")
        .role(byColour.get(1), name + "_GREEN")
        .role(byColour.get(2), name + "_BLUE");
  }

  /** Gives each bit of a field its own role, from bit 0. */
  public RegisterMap bitRoles(String name, Role... byBit) {
    FieldSpec field = pieces(name).get(0);
    for (int bit = 0; bit < byBit.length; bit++) {
      roles.put(
          byBit[bit],
          List.of(new FieldSpec(name, field.address(), field.lsb() + bit, 1, Set.of())));
    }
    return this;
  }

  private List<FieldSpec> pieces(String name) {
    List<FieldSpec> pieces = fields.stream().filter(field -> field.name().equals(name)).toList();
    if (pieces.isEmpty()) {
      throw new IllegalArgumentException("the map has no field " + name);
    }
    return pieces;
  }

  private void parseRow(String line) {
    List<String> words = List.of(SPACES.split(line.trim(), -1));
    int address = Integer.parseInt(words.get(0), 2);
    int defaultValue = Integer.parseInt(words.get(1), 16);
    Access access = Access.valueOf(words.get(2));
    if (access == Access.COMMAND) {
      switch (words.get(3)) {
        case "RESET" -> softwareReset = address;
        case "CYCLE" -> autoCycleReset = address;
        default -> throw new IllegalArgumentException("unknown command: " + line);
      }
      registers.add(new RegisterSpec(address, defaultValue, access, 0, 0));
      return;
    }
    List<String> cells =
        words.size() == 4 ? Collections.nCopies(8, words.get(3)) : words.subList(3, words.size());
    if (cells.size() != 8) {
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
        fields.add(field(cell, address, bit, column - cells.indexOf(cell) + 1));
      }
    }
    registers.add(new RegisterSpec(address, defaultValue, access, mask, value));
  }

  private static FieldSpec field(String cell, int address, int lsb, int width) {
    Matcher piece = PIECE.matcher(cell);
    return piece.matches()
        ? new FieldSpec(
            piece.group(1), address, lsb, width, Set.of(), Integer.parseInt(piece.group(2)))
        : new FieldSpec(cell, address, lsb, width, Set.of());
  }
}
