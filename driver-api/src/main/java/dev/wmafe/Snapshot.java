package dev.wmafe;

import dev.wmafe.internal.table.Batch;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import dev.wmafe.internal.table.TableField;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The immutable contents of every register of one chip. It holds bytes, so reserved codes and wrong
 * must-be bits survive in it.
 *
 * @param <C> the chip
 */
public final class Snapshot<C> {
  private final ChipTable<C> chip;
  private final byte[] bytes;

  /** Takes over the array. */
  Snapshot(ChipTable<C> chip, byte[] bytes) {
    this.chip = chip;
    this.bytes = bytes;
  }

  /**
   * The chip's defaults, with these bytes at their addresses. The inverse of {@link #registers}.
   */
  public static <C> Snapshot<C> of(Chip<C> chip, Map<Integer, Integer> registers) {
    Guard.requireMap(chip);
    ChipTable<C> table = ChipTable.of(chip);
    byte[] bytes = table.defaultBytes();
    registers.forEach(
        (address, value) -> bytes[table.storedRow(address).address()] = Numbers.checkedByte(value));
    return new Snapshot<>(table, bytes);
  }

  /** The chip that this is a state of. */
  public Chip<C> chip() {
    return chip;
  }

  /** The byte in a register that holds one. */
  public int register(int address) {
    return bytes[chip.storedRow(address).address()] & 0xFF;
  }

  /** Every register that holds a byte, by address. */
  public SortedMap<Integer, Integer> registers() {
    SortedMap<Integer, Integer> all = new TreeMap<>();
    for (Row row : chip.storedRows()) {
      all.put(row.address(), register(row.address()));
    }
    return Collections.unmodifiableSortedMap(all);
  }

  /** The code in a field. */
  public int code(Field.Stored<? super C, ?> field) {
    return chip.code(bytes, field);
  }

  /** The code in a field, by its name. */
  public int code(String field) {
    return code(stored(field));
  }

  /**
   * The value of a field, by the chip's own law for a physical one.
   *
   * @throws AfeException if the field holds a reserved code, which only {@link #code} can give
   */
  public <V> V get(Field.Stored<? super C, V> field) {
    return TableField.of(field).decode(chip.extendedCode(bytes, field), chip.codes(bytes));
  }

  /**
   * The value of a field for people to read, such as {@code 2.000x} or {@code reserved (code 3)}.
   */
  public String text(Field.Stored<? super C, ?> field) {
    return TableField.of(field).format(chip.extendedCode(bytes, field), chip.codes(bytes));
  }

  /** As {@link #text(Field.Stored)}, by the field's name. */
  public String text(String field) {
    return text(stored(field));
  }

  private Field.Stored<? super C, ?> stored(String name) {
    Field<? super C, ?> field = chip.field(name);
    if (field instanceof Field.Stored<? super C, ?> stored) {
      return stored;
    }
    throw AfeException.invalid(
        field + " holds no value of its own. Ask for one of " + chip.storedFields(field) + ".");
  }

  /** One colour's gain, on any chip. */
  public Gain gain(Colour colour) {
    return get(chip.gain(colour));
  }

  /** One colour's offset, on any chip. */
  public Voltage offset(Colour colour) {
    return get(chip.offset(colour));
  }

  /** The clamp level, on any chip. */
  public Voltage clamp() {
    return get(chip.clamp());
  }

  /** The span of the ADC, which the codes from 0 to {@link Chip#highestCode} cover. */
  public Voltage fullScale() {
    return Voltage.ofVolts(new Setup<>(this).converter().fullScale());
  }

  /** How many codes each pixel gives: 3 for red, green and blue, 2 for red and green, or 1. */
  public int samplesPerPixel() {
    return new Setup<>(this).channels();
  }

  /** This state with some fields changed. See {@link #with(List)}. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final Snapshot<C> with(Setting<? super C>... settings) {
    return with(Arrays.asList(settings));
  }

  /**
   * This state with some fields changed and all other bits kept. The last value for a field wins. A
   * voltage is worked out in the range that the list ends with, whatever the order.
   */
  public Snapshot<C> with(List<? extends Setting<? super C>> settings) {
    return new Snapshot<>(chip, new Batch(chip, bytes, settings).bytes());
  }

  /** This state with another byte in one register. */
  public Snapshot<C> withRegister(int address, int value) {
    byte[] next = bytes.clone();
    next[chip.storedRow(address).address()] = Numbers.checkedByte(value);
    return new Snapshot<>(chip, next);
  }

  /** The state that a raw write leads to. An undocumented address is taken to change nothing. */
  public Snapshot<C> after(Frame.Write write) {
    return after(List.of(write));
  }

  /** The state that these frames lead to. */
  public Snapshot<C> after(List<? extends Frame> frames) {
    byte[] next = bytes.clone();
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write write) {
        chip.latch(next, write);
      }
    }
    return new Snapshot<>(chip, next);
  }

  /** A raw write in words: its register, and each field's value once it is made in this state. */
  public String describe(Frame.Write write) {
    Row row = chip.row(write.address());
    if (row == null) {
      return chip.hasMap() ? "undocumented address" : "no register map";
    }
    Snapshot<C> next = row.isStored() ? withRegister(write.address(), write.data()) : after(write);
    StringJoiner text = new StringJoiner(" ", row.name() + ": ", "").setEmptyValue(row.name());
    for (Field<?, ?> field : row.fields()) {
      List<String> values = chip.storedFields(field).stream().map(next::text).toList();
      text.add(
          field
              + "="
              + (Set.copyOf(values).size() == 1 ? values.get(0) : String.join("/", values)));
    }
    return text.toString();
  }

  /** The writes that bring a chip from any state to this one, with no reset. */
  public List<Frame.Write> writes() {
    List<Frame.Write> writes = new ArrayList<>();
    for (Row row : chip.storedRows()) {
      if (row.isAdjustable()) {
        writes.add(new Frame.Write(row.address(), register(row.address())));
      }
    }
    return List.copyOf(writes);
  }

  /** What the datasheet forbids in this state, at these clocks as far as they are known. */
  public List<Finding> errors(Clocks clocks) {
    return chip.findings(this, bytes, clocks, false);
  }

  /** The {@link #errors}, followed by a warning for each setting that has no effect. */
  public List<Finding> findings(Clocks clocks) {
    return chip.findings(this, bytes, clocks, true);
  }

  /** The registers that differ, from this state to another, by address. */
  public List<Difference> differences(Snapshot<C> other) {
    chip.requireSame(other.chip);
    List<Difference> differences = new ArrayList<>();
    for (Row row : chip.storedRows()) {
      if (bytes[row.address()] != other.bytes[row.address()]) {
        differences.add(difference(row, other));
      }
    }
    return List.copyOf(differences);
  }

  private Difference difference(Row row, Snapshot<C> other) {
    List<Difference.FieldDifference> fields = new ArrayList<>();
    for (Field.Stored<? super C, ?> field : chip.storedFields()) {
      if (row.fields().contains(field)
          && ((bytes[row.address()] ^ other.bytes[row.address()]) & row.mask(field)) != 0) {
        fields.add(new Difference.FieldDifference(field, text(field), other.text(field)));
      }
    }
    return new Difference(row, register(row.address()), other.register(row.address()), fields);
  }

  /** The array itself, which callers must not change. */
  byte[] bytes() {
    return bytes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot<?> that
        && chip.equals(that.chip)
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * chip.name().hashCode() + Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ", chip + "[", "]");
    registers().forEach((address, value) -> text.add(new Frame.Write(address, value).toString()));
    return text.toString();
  }
}
