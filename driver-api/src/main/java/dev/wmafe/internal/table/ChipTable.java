package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Command;
import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Preset;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.rules.MclkRange;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A chip's register map, indexed. States are arrays with one byte for each address. */
public final class ChipTable<C> implements Chip<C> {
  public static final int ADDRESSES = 64;

  /** In place of an address that the chip does not have. */
  public static final int NONE = -1;

  private final TableBuilder<C> source;
  private final @Nullable Row[] byAddress = new Row[ADDRESSES];
  private final List<Row> storedRows;
  private final Map<Field<?, ?>, Location> locations;
  private final int revision;
  private final OutputSwitch outputs;
  private final Map<String, Field<? super C, ?>> byName = new HashMap<>();
  private final List<Field.Stored<? super C, ?>> storedFields;
  private final byte[] defaults = new byte[ADDRESSES];
  private final int[] otherDefaults = new int[ADDRESSES];

  ChipTable(TableBuilder<C> source) {
    this.source = source;
    for (int address = 0; address < ADDRESSES; address++) {
      otherDefaults[address] = source.otherDefaults.getOrDefault(address, -1);
    }
    List<Row> stored = new ArrayList<>();
    for (Row row : source.rows) {
      byAddress[row.address()] = row;
      if (row.isStored()) {
        stored.add(row);
        defaults[row.address()] = (byte) row.defaultValue();
      }
    }
    locations = Location.ofEachField(source.rows);
    revision =
        stored.stream()
            .filter(row -> row.access() == Register.Access.READ_ONLY && !row.fields().isEmpty())
            .mapToInt(Row::address)
            .findFirst()
            .orElse(NONE);
    outputs =
        new OutputSwitch(
            has(Role.OUTPUTS_OFF) ? location(binding(Role.OUTPUTS_OFF).field()).slots()[0] : null);
    List<Field.Stored<? super C, ?>> withValues = new ArrayList<>();
    for (Field<? super C, ?> field : source.fields) {
      for (String name : TableField.of(field).names()) {
        if (byName.put(name, field) != null) {
          throw new IllegalArgumentException(name + " is used twice");
        }
      }
      if (field instanceof Field.Stored<? super C, ?> holder) {
        withValues.add(holder);
      }
    }
    storedRows = List.copyOf(stored);
    storedFields = List.copyOf(withValues);
  }

  public static <C> ChipTable<C> of(Chip<C> chip) {
    if (chip instanceof ChipTable<C> table) {
      return table;
    }
    throw AfeException.invalid(chip + " is not one of the chips in dev.wmafe.chips.");
  }

  @Override
  public String name() {
    return source.timing.chip();
  }

  @Override
  public String description() {
    return source.description;
  }

  @Override
  public SerialTiming timing() {
    return source.timing;
  }

  @Override
  public boolean hasMap() {
    return !storedRows.isEmpty();
  }

  /** The table's source, for what the generic chip cannot answer. */
  private TableBuilder<C> mapped() {
    Guard.requireMap(this);
    return source;
  }

  public Converter converter(boolean lowFullScale) {
    Converter usual = Objects.requireNonNull(mapped().converter);
    return lowFullScale ? usual.withFullScale(source.lowFullScale) : usual;
  }

  @Override
  public List<String> assumptions() {
    return List.copyOf(source.assumptions);
  }

  /** The address of the register that identifies the silicon, or {@link #NONE}. */
  public int revision() {
    return revision;
  }

  public OutputSwitch outputs() {
    return outputs;
  }

  public boolean has(Role<?> role) {
    return source.roles.containsKey(role);
  }

  @SuppressWarnings("unchecked") // The builder pairs each role with a binding of its own type.
  public <V> Binding<C, V> binding(Role<V> role) {
    Binding<C, ?> binding = source.roles.get(role);
    if (binding == null) {
      throw new IllegalStateException("No field of the " + this + " has the role of " + role);
    }
    return (Binding<C, V>) binding;
  }

  public Optional<Stage> stageOf(Field<?, ?> field) {
    return Optional.ofNullable(source.stages.get(field));
  }

  public Optional<String> labelOf(Field<?, ?> field) {
    return Optional.ofNullable(source.labels.get(field));
  }

  boolean forbids(Role<Boolean> one, Role<Boolean> other) {
    return source.conflicts.stream().anyMatch(each -> each.on().containsAll(List.of(one, other)));
  }

  public List<Conflict> clampStoppers() {
    return List.copyOf(source.clampStoppers);
  }

  public Pinout pinout() {
    return Objects.requireNonNull(mapped().pinout);
  }

  @Override
  public boolean hasOeb() {
    return pinout().oeb().isPresent();
  }

  @Override
  public List<Register> registers() {
    return List.copyOf(source.rows);
  }

  public List<Row> storedRows() {
    return storedRows;
  }

  @Override
  public Optional<Register> register(int address) {
    return Optional.ofNullable(row(address));
  }

  public @Nullable Row row(int address) {
    return address >= 0 && address < ADDRESSES ? byAddress[address] : null;
  }

  public Row storedRow(int address) {
    Row row = row(address);
    if (row == null || !row.isStored()) {
      Guard.requireMap(this);
      throw AfeException.invalid(
          "The "
              + this
              + " holds no value at "
              + (row == null ? Numbers.hex(address) : row)
              + ". See "
              + Term.REGISTER_MAP
              + " for its register map.");
    }
    return row;
  }

  @Override
  public Register registerOf(Field<?, ?> field) {
    return registersOf(field).get(0);
  }

  @Override
  public List<Register> registersOf(Field<?, ?> field) {
    Location location = location(field);
    return Arrays.stream(location.slots())
        .filter(location::isOwn)
        .<Register>map(slot -> Objects.requireNonNull(row(slot.address())))
        .toList();
  }

  /** The registers that a field's value depends on, as one bit for each address. */
  public long addressesOf(Field<?, ?> field) {
    Field<?, ?> range = TableField.of(field).codec().range();
    long addresses = range == null ? 0 : addressesOf(range);
    for (Slot slot : location(field).slots()) {
      addresses |= 1L << slot.address();
    }
    return addresses;
  }

  /** A raw type can bring in another chip's field, so this checks as well. */
  Location location(Field<?, ?> field) {
    Location location = locations.get(field);
    if (location == null) {
      Guard.requireMap(this);
      throw AfeException.invalid(
          "This " + field + " is another chip's field, not the " + this + "'s.");
    }
    return location;
  }

  @Override
  public List<Field<? super C, ?>> fields() {
    return List.copyOf(source.fields);
  }

  @Override
  public List<Field.Stored<? super C, ?>> storedFields() {
    return storedFields;
  }

  @Override
  public List<Field.Stored<? super C, ?>> storedFields(Field<?, ?> field) {
    long targets = targets(registerOf(field).address());
    List<Field.Stored<? super C, ?>> found = new ArrayList<>();
    for (Field.Stored<? super C, ?> stored : storedFields) {
      if (field instanceof Field.Broadcast
          ? (targets >> registerOf(stored).address() & 1) != 0
          : stored.equals(field)) {
        found.add(stored);
      }
    }
    return List.copyOf(found);
  }

  @Override
  public Optional<Field<? super C, ?>> findField(String name) {
    return Optional.ofNullable(byName.get(name.strip().toUpperCase(Locale.ROOT)));
  }

  @Override
  public Field<? super C, ?> field(String name) {
    Optional<Field<? super C, ?>> field = findField(name);
    if (field.isEmpty()) {
      List<String> names = mapped().fields.stream().map(Field::name).toList();
      throw AfeException.invalid(
          "The "
              + this
              + " has no field "
              + Names.quote(name)
              + ". "
              + Names.suggestion(name, names)
              + Term.FIELD_LIST
              + " lists its fields.");
    }
    return field.get();
  }

  @Override
  public Setting<? super C> parse(String name, String value) {
    Field<? super C, ?> field = field(name);
    if (field instanceof Field.Writable<? super C, ?> writable) {
      return writable.parse(value);
    }
    throw AfeException.invalid(field + " is read-only, so it cannot be set. Leave it out.");
  }

  @Override
  public Snapshot<C> defaults() {
    return Snapshot.of(this, Map.of());
  }

  public byte[] defaultBytes() {
    return defaults.clone();
  }

  /** Whether a register may hold this byte straight after a reset. */
  public boolean isDefault(int address, int value) {
    return value == (defaults[address] & 0xFF) || value == otherDefaults[address];
  }

  /** The registers that have two defaults, as one bit for each address. */
  public long disputedDefaults() {
    return source.otherDefaults.keySet().stream().mapToLong(address -> 1L << address).sum();
  }

  public void requireOwn(Command<?> command) {
    if (!mapped().commands.contains(command)) {
      throw AfeException.invalid("The " + this + " has no command " + command + ".");
    }
  }

  public void requireSame(Chip<?> other) {
    Guard.requireMap(this);
    if (!equals(other)) {
      throw AfeException.invalid("That is a state of the " + other + ", not of the " + this + ".");
    }
  }

  @Override
  public Field.Adjustable<? super C, Gain> gain(Colour colour) {
    return mapped().gains.get(indexOf(colour));
  }

  @Override
  public Field.Adjustable<? super C, Voltage> offset(Colour colour) {
    return mapped().offsets.get(indexOf(colour));
  }

  private static int indexOf(Colour colour) {
    return List.of(Colour.values()).indexOf(colour);
  }

  @Override
  public Field.Adjustable<? super C, Voltage> clamp() {
    return Objects.requireNonNull(mapped().clamp);
  }

  public int code(byte[] state, Field<?, ?> field) {
    return location(field).code(state);
  }

  /** The code, with the sign above it if the field has one. */
  public int extendedCode(byte[] state, Field<?, ?> field) {
    return location(field).extendedCode(state);
  }

  public Codes codes(byte[] state) {
    return field -> code(state, field);
  }

  /** The registers that take the byte of a write to this address, as one bit for each address. */
  public long targets(int address) {
    Row row = byAddress[address];
    if (row != null && row.access() == Register.Access.BROADCAST) {
      return 0b111L << (address - 3);
    }
    return row != null && row.isAdjustable() ? 1L << address : 0;
  }

  @Override
  public boolean overwritesEverything(List<? extends Frame> frames) {
    long left = 0;
    for (Row row : storedRows) {
      left |= targets(row.address());
    }
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write) {
        left &= frame.address() == Action.SOFTWARE_RESET.address() ? 0 : ~targets(frame.address());
      }
    }
    return left == 0 && hasMap();
  }

  /** Does to a state what the chip does with a write. */
  public void latch(byte[] state, Frame.Write write) {
    if (write.address() == Action.SOFTWARE_RESET.address()) {
      for (Row row : storedRows) {
        if (row.address() != revision) {
          state[row.address()] = defaults[row.address()];
        }
      }
    }
    for (long left = targets(write.address()); left != 0; left &= left - 1) {
      state[Long.numberOfTrailingZeros(left)] = (byte) write.data();
    }
  }

  @Override
  public List<Finding> check(Frame.Write write) {
    Row row = byAddress[write.address()];
    String address = Numbers.hex(write.address());
    if (row == null) {
      Guard.requireMap(this);
      return List.of(
          Row.error(
              "undocumented-address",
              address,
              address
                  + " is not in the "
                  + this
                  + "'s register map, so its effect is unknown. Leave the write out, or check the"
                  + " chip."));
    }
    if (row.access() == Register.Access.READ_ONLY) {
      return List.of(Row.error("read-only", address, row + " is read-only. Leave the write out."));
    }
    List<Finding> findings = new ArrayList<>();
    row.check(write.data(), findings);
    return findings;
  }

  public List<Finding> findings(
      Snapshot<C> snapshot, byte[] state, Clocks clocks, boolean withWarnings) {
    List<Finding> findings = new ArrayList<>();
    for (Row row : storedRows) {
      if (row.isAdjustable()) {
        row.check(state[row.address()] & 0xFF, findings);
      }
    }
    Setup<C> setup = new Setup<>(snapshot);
    new Rules(setup, source.operation, clocks, findings).check(source.conflicts);
    if (withWarnings) {
      new Advice<>(setup, findings).add();
      for (DisputedCode disputed : source.disputedCodes) {
        if (code(state, disputed.field()) == disputed.code()) {
          findings.add(disputed.warning());
        }
      }
    }
    return List.copyOf(findings);
  }

  @Override
  public List<Mode> modes() {
    return source.operation.modes();
  }

  public double slowestPixelRate() {
    return mapped().operation.slowestPixelRate();
  }

  @Override
  public Preset<C> preset(ModeRequest request) {
    return new Presets<>(this, mapped().operation, request).select();
  }

  /** The master clocks that would meet a request, whichever it has itself. */
  public List<MclkRange> mclksFor(ModeRequest request) {
    Frequency pixelRate = request.clocks().pixelRate().orElseThrow();
    return new Presets<>(this, mapped().operation, request).limits().mclksFor(pixelRate);
  }

  @Override
  public List<Finding> checkLogicLevels(Voltage dvdd2, Voltage driven) {
    return mapped().supply.check(name(), dvdd2, driven);
  }

  @Override
  public String toString() {
    return name();
  }
}
