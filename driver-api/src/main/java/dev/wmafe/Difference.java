package dev.wmafe;

import dev.wmafe.shared.text.Numbers;
import java.util.List;

/**
 * One register that holds different bytes in two states.
 *
 * @param register the register
 * @param from its byte in the first state
 * @param to its byte in the second state
 * @param fields the fields whose codes differ; empty if only must-be bits do
 */
public record Difference(Register register, int from, int to, List<FieldDifference> fields) {
  /**
   * One field that has different codes in two states.
   *
   * @param field the field
   * @param from its value in the first state, as {@link Snapshot#text} gives it
   * @param to its value in the second state
   */
  public record FieldDifference(Field<?, ?> field, String from, String to) {}

  /** Copies the list. */
  public Difference {
    fields = List.copyOf(fields);
  }

  /** The bits that differ and belong to no field. */
  public int oddBits() {
    return (from ^ to) & register.fixedMask();
  }

  /** This difference in one line, with a label for each state, such as "wanted" and "read". */
  public String describe(String fromLabel, String toLabel) {
    StringBuilder text =
        new StringBuilder(
            register
                + ": "
                + fromLabel
                + " "
                + Numbers.hex(from)
                + ", "
                + toLabel
                + " "
                + Numbers.hex(to));
    for (FieldDifference field : fields) {
      text.append(
          "; "
              + field.field()
              + " "
              + fromLabel
              + " "
              + field.from()
              + ", "
              + toLabel
              + " "
              + field.to());
    }
    return oddBits() == 0 ? text.toString() : text + "; must-be " + Numbers.bitNames(oddBits());
  }

  @Override
  public String toString() {
    return describe("was", "now");
  }
}
