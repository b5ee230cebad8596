package dev.wmafe.internal.table;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Command;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Voltage;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.SerialTiming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Collects a chip's rows as its datasheet prints them, and refuses a row that does not add up. */
public final class TableBuilder<C> {
  private static final List<Role<?>> EVERY_CHIPS_ROLES =
      List.of(
          Role.ENABLE, Role.DOUBLE_SAMPLING, Role.RESET_TIMING, Role.TWO_TO_ONE, Role.INVERSION);

  final String description;
  final SerialTiming timing;
  final Operation operation;
  final Supply supply;
  final List<Row> rows = new ArrayList<>();
  final List<Field<? super C, ?>> fields = new ArrayList<>();
  final List<Command<? super C>> commands = new ArrayList<>();
  final Map<Integer, Integer> otherDefaults = new HashMap<>();
  final List<DisputedCode> disputedCodes = new ArrayList<>();
  final List<Field.Adjustable<? super C, Gain>> gains = new ArrayList<>();
  final List<Field.Adjustable<? super C, Voltage>> offsets = new ArrayList<>();
  Field.@Nullable Adjustable<? super C, Voltage> clamp;
  @Nullable Converter converter;
  final Map<Role<?>, Binding<C, ?>> roles = new HashMap<>();
  final Map<Field<?, ?>, Stage> stages = new HashMap<>();
  final Map<Field<?, ?>, String> labels = new HashMap<>();
  final List<Conflict> conflicts = new ArrayList<>();
  final List<Conflict> clampStoppers = new ArrayList<>();
  final List<String> assumptions = new ArrayList<>();
  double lowFullScale;
  @Nullable Pinout pinout;

  public TableBuilder(SerialTiming timing, Operation operation, Supply supply, String description) {
    this.operation = operation;
    this.supply = supply;
    this.timing = timing;
    this.description = description;
    command(Action.SOFTWARE_RESET);
  }

  /** A chip of which only the frame is known. Not even a reset is assumed. */
  public static <C> Chip<C> withoutMap(SerialTiming timing, String description) {
    Supply unknown = new Supply(Double.NaN, false, Double.NaN);
    TableBuilder<C> empty =
        new TableBuilder<>(timing, new Operation(List.of(), 0, false), unknown, description);
    empty.rows.clear();
    return new ChipTable<>(empty);
  }

  /** A register, with its cells from b7 to b0. */
  @SafeVarargs
  public final TableBuilder<C> row(
      int address, String name, int defaultValue, Field<? super C, ?>... cells) {
    List<Slot> slots = new ArrayList<>();
    Set<Register.Access> access = EnumSet.noneOf(Register.Access.class);
    StringJoiner names = new StringJoiner(", ", "Holds ", ".");
    int shift = 8;
    for (Field<? super C, ?> cell : cells) {
      shift -= cell.width();
      if (cell.equals(Fields.ZERO) || cell.equals(Fields.ONE)) {
        require(
            cell.equals(Fields.ONE) == ((defaultValue >> shift & 1) == 1),
            name,
            "a must-be bit differs from the default");
        continue;
      }
      Field<? super C, ?> field = cell instanceof Bits<? super C, ?> bits ? bits.whole : cell;
      int lowest = cell instanceof Bits<?, ?> bits ? bits.lowest : 0;
      slots.add(new Slot(field, address, shift, ((1 << cell.width()) - 1) << shift, lowest));
      if (lowest + cell.width() == field.width()) {
        fields.add(field);
      }
      access.add(accessOf(field));
      names.add(cell.name());
    }
    require(shift == 0, name, "its cells do not cover eight bits");
    require(access.size() == 1, name, "its fields differ in access");
    String text = slots.size() == 1 ? slots.get(0).field().description() : names.toString();
    return add(new Row(address, name, text, access.iterator().next(), defaultValue, slots));
  }

  /** A register with one cell at the bottom, and bits that must be 0 above it. */
  @SuppressWarnings("unchecked")
  public TableBuilder<C> lowBitsRow(
      int address, String name, int defaultValue, Field<? super C, ?> cell) {
    Field<? super C, ?>[] cells = (Field<? super C, ?>[]) new Field<?, ?>[9 - cell.width()];
    Arrays.fill(cells, Fields.ZERO);
    cells[cells.length - 1] = cell;
    return row(address, name, defaultValue, cells);
  }

  /** Reserved registers, all of whose bits must be 0. */
  public TableBuilder<C> reserved(Register.Access access, int... addresses) {
    for (int address : addresses) {
      add(
          new Row(
              address,
              "Reserved",
              "Has no documented use, and must stay 0.",
              access,
              0,
              List.of()));
    }
    return this;
  }

  public TableBuilder<C> command(Command<? super C> command) {
    commands.add(command);
    String text = ((Action<?>) command).description();
    return add(
        new Row(command.address(), command.name(), text, Register.Access.COMMAND, 0, List.of()));
  }

  /** A second byte that a register may hold after a reset, where the datasheet gives two. */
  public TableBuilder<C> orDefault(int address, int value) {
    otherDefaults.put(address, value);
    return this;
  }

  /** A code to which the datasheet gives two meanings, as in {@code "1.5V and 3.5V"}. */
  public TableBuilder<C> disputed(Field<? super C, ?> field, int code, String meanings) {
    disputedCodes.add(new DisputedCode(field, code, meanings));
    return this;
  }

  /** Gives a role to a field of its type. */
  public <V> TableBuilder<C> role(Role<V> role, Field.Adjustable<? super C, V> field) {
    return bind(role, new Binding.Whole<>(field));
  }

  /** Makes a switch of one of a field's values. */
  public <V> TableBuilder<C> role(
      Role<Boolean> role, Field.Adjustable<? super C, V> field, V whenOn) {
    int code = TableField.of(field).encode(whenOn, Codes.NONE);
    return bind(role, new Binding.Pattern<>(field, (1 << field.width()) - 1, code));
  }

  /** Makes a switch of each of a field's bits, from the lowest up. */
  public TableBuilder<C> roleOfEachBit(
      Field.Adjustable<? super C, Integer> field, List<Role<Boolean>> switches) {
    for (int bit = 0; bit < switches.size(); bit++) {
      bind(switches.get(bit), new Binding.Pattern<>(field, 1 << bit, 1 << bit));
    }
    return this;
  }

  private <V> TableBuilder<C> bind(Role<V> role, Binding<C, V> binding) {
    require(roles.put(role, binding) == null, role.toString(), "two fields have this role");
    return stages.containsKey(binding.field())
        ? this
        : place(role.stage(), binding.field(), role.toString());
  }

  /** Places and labels a field that has no role, or that none of its roles describes. */
  public TableBuilder<C> place(Stage stage, Field<?, ?> field, String label) {
    stages.put(field, stage);
    labels.put(field, label);
    return this;
  }

  public TableBuilder<C> forbid(Conflict conflict) {
    conflicts.add(conflict);
    return this;
  }

  /** Switches that are allowed together, but keep the clamp open. */
  public TableBuilder<C> neverClamps(Conflict conflict) {
    clampStoppers.add(conflict);
    return this;
  }

  /** The ADC's span in volts while this bit is on. */
  public TableBuilder<C> lowFullScale(Field.Adjustable<? super C, Boolean> bit, double volts) {
    lowFullScale = volts;
    return role(Role.LOW_FULL_SCALE, bit);
  }

  /** Something in this table that no datasheet at hand confirms, as a sentence. */
  public TableBuilder<C> assumes(String assumption) {
    assumptions.add(assumption);
    return this;
  }

  public TableBuilder<C> pins(Pinout numbers) {
    pinout = numbers;
    return this;
  }

  /** The chip-neutral view of one colour. Call it for red, green and blue in turn. */
  public TableBuilder<C> colour(
      Field.Adjustable<? super C, Gain> gain, Field.Adjustable<? super C, Voltage> offset) {
    gains.add(gain);
    offsets.add(offset);
    String colour = Names.of(List.of(Colour.values()).get(gains.size() - 1));
    return place(Stage.GAIN, gain, colour + " gain")
        .place(Stage.OFFSET, offset, colour + " offset");
  }

  public TableBuilder<C> clamp(Field.Adjustable<? super C, Voltage> level) {
    clamp = level;
    return place(Stage.CLAMP, level, "clamp level");
  }

  public TableBuilder<C> converter(Converter facts) {
    converter = facts;
    return this;
  }

  public Chip<C> build() {
    for (Role<?> role : EVERY_CHIPS_ROLES) {
      require(roles.containsKey(role), timing.chip(), "no field has the role of " + role);
    }
    return new ChipTable<>(this);
  }

  private TableBuilder<C> add(Row row) {
    int at = 0;
    while (at < rows.size() && rows.get(at).address() < row.address()) {
      at++;
    }
    require(
        at == rows.size() || rows.get(at).address() != row.address(),
        row.name(),
        "its address is taken");
    rows.add(at, row);
    return this;
  }

  private static Register.Access accessOf(Field<?, ?> field) {
    if (field instanceof Field.ReadWrite) {
      return Register.Access.READ_WRITE;
    }
    if (field instanceof Field.ReadOnly) {
      return Register.Access.READ_ONLY;
    }
    return field instanceof Field.WriteOnly
        ? Register.Access.WRITE_ONLY
        : Register.Access.BROADCAST;
  }

  private static void require(boolean holds, String row, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(row + ": " + otherwise);
    }
  }
}
