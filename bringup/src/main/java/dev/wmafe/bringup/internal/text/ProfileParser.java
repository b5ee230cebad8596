package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.Register;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a profile. Nothing is guessed or skipped, and the order of lines does not matter. */
public final class ProfileParser {
  private static final List<String> KEYS =
      List.of(
          "chip", "format", "description", "coupling", "clock", "sensor", "fields", "registers");

  private final Source source;
  private final CompactToml compact;
  private final Map<String, Integer> lines = new HashMap<>();

  private record Entry(String key, Object value, int line) {}

  public ProfileParser(Source source) {
    this.source = source;
    compact = new CompactToml(source);
  }

  public ProfileText<?> parse() {
    TomlParseResult toml = Toml.parse(compact.text(), TomlParseOptions.sourceless());
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      String said =
          Pattern.compile("line (\\d{1,9}), column \\d+")
              .matcher(String.valueOf(error.getMessage()))
              .replaceAll(place -> "line " + compact.original(Integer.parseInt(place.group(1))));
      throw source.problem(
          compact.original(error.position().line()),
          Names.printable(said.substring(0, Math.min(200, said.length())))
              + ". "
              + (said.contains("previously defined")
                  ? "Give it once."
                  : "A profile is TOML, with lines such as NAME = true and NAME = \"2.0x\"; text"
                      + " and units go in straight quotes."));
    }
    Map<String, Entry> top = known(entries(toml), KEYS);
    Entry format = top.get("format");
    if (format != null && !format.value.equals(1L)) {
      throw source.problem(format.line, "This release reads only format = 1. Upgrade afe.");
    }
    Entry chip = top.get("chip");
    if (chip == null) {
      throw source.problem(
          1, "The profile names no chip. Start it with a line such as chip = \"WM8199\".");
    }
    String chipName = text(chip);
    return parse(source.at(chip.line, () -> Chips.named(chipName)), top);
  }

  private <C> ProfileText<C> parse(Chip<C> chip, Map<String, Entry> top) {
    Map<String, Entry> clock = known(section(top.get("clock")), List.of("mclk", "pixel_rate"));
    Clocks clocks = new Clocks(frequency(clock.get("mclk")), frequency(clock.get("pixel_rate")));
    Snapshot<C> state = chip.defaults();
    Set<Integer> raw = new TreeSet<>();
    for (Entry entry : section(top.get("registers"))) {
      Frame.Write write = source.at(entry.line, () -> register(chip, entry));
      note(Numbers.hex(write.address()), entry);
      raw.add(write.address());
      state = state.withRegister(write.address(), write.data());
    }
    Map<String, String> values = new LinkedHashMap<>();
    List<Setting<? super C>> settings = new ArrayList<>();
    for (Entry entry : section(top.get("fields"))) {
      if (entry.key.equalsIgnoreCase("coupling")) {
        throw source.problem(entry.line, "coupling is no field. Move it up, next to chip.");
      }
      Setting<? super C> setting =
          source.at(entry.line, () -> chip.parse(entry.key, valueText(entry)));
      note(setting.field().name(), entry);
      values.put(setting.field().name(), valueText(entry));
      settings.add(setting);
    }
    Entry description = top.get("description");
    return new ProfileText<>(
        source.name(),
        description == null ? "" : text(description),
        applied(state, settings),
        clocks,
        coupling(top.get("coupling")),
        sensor(top.get("sensor")),
        values,
        raw,
        lines);
  }

  private <C> Snapshot<C> applied(Snapshot<C> base, List<Setting<? super C>> settings) {
    settings.sort(Comparator.comparingInt(setting -> turnOf(setting.field())));
    Snapshot<C> state = base;
    for (Setting<? super C> setting : settings) {
      Snapshot<C> before = state;
      state = source.at(lineOf(setting), () -> before.with(List.of(setting)));
    }
    for (Setting<? super C> setting : settings) {
      Snapshot<C> alone = state.with(List.of(setting));
      for (Setting<? super C> other : settings) {
        boolean sameReach =
            setting.field() instanceof Field.Broadcast == other.field() instanceof Field.Broadcast;
        if (sameReach
            && !alone
                .with(List.of(other))
                .equals(state.with(List.of(other)).with(List.of(setting)))) {
          throw source.problem(
              lineOf(other),
              other
                  + " contradicts "
                  + setting
                  + " on line "
                  + lineOf(setting)
                  + ". Keep one of them.");
        }
      }
    }
    return state;
  }

  /** Ranges are applied before the voltages in them, and all three colours before one of them. */
  static int turnOf(Field<?, ?> field) {
    if (field instanceof Field.Broadcast) {
      return 1;
    }
    return field.name().contains("_") || field.type() == Voltage.class ? 2 : 0;
  }

  private int lineOf(Setting<?> setting) {
    return lines.getOrDefault(setting.field().name(), 0);
  }

  private static Frame.Write register(Chip<?> chip, Entry entry) {
    int address = Numbers.parseHex(entry.key).orElse(-1);
    if (chip.register(address).filter(Register::isAdjustable).isEmpty()) {
      throw AfeException.invalid(
          Names.quote(entry.key)
              + " is not the hex address of a register that the "
              + chip
              + " lets you set. See "
              + Term.REGISTER_MAP
              + ".");
    }
    return new Frame.Write(
        address,
        Numbers.parseCode(valueText(entry))
            .orElseThrow(() -> AfeException.invalid("A register takes a byte, such as 0x23.")));
  }

  private static String valueText(Entry entry) {
    if (entry.value instanceof Double) {
      throw AfeException.invalid(
          Names.quote(entry.key)
              + " = "
              + entry.value
              + " has no unit and is not a code. Give a whole number, or a value with its unit in"
              + " quotes, such as \"2.5x\" or \"1.8V\".");
    }
    if (entry.value instanceof String
        || entry.value instanceof Long
        || entry.value instanceof Boolean) {
      return entry.value.toString();
    }
    throw AfeException.invalid(
        Names.quote(entry.key) + " takes one value: true or false, a code, or text in quotes.");
  }

  private Optional<Frequency> frequency(@Nullable Entry entry) {
    if (entry == null) {
      return Optional.empty();
    }
    note(entry.key.toLowerCase(Locale.ROOT), entry);
    return Optional.of(source.at(entry.line, () -> Frequency.parse(entry.value.toString())));
  }

  private Optional<Coupling> coupling(@Nullable Entry entry) {
    if (entry == null) {
      return Optional.empty();
    }
    note("coupling", entry);
    String name = text(entry);
    return Optional.of(
        source.at(entry.line, () -> Names.choose(name, List.of(Coupling.values()), "a coupling")));
  }

  private Optional<SensorLayout> sensor(@Nullable Entry table) {
    if (table == null) {
      return Optional.empty();
    }
    Map<String, Entry> entries = known(section(table), SensorTable.KEYS);
    SensorLayout layout = null;
    for (String key : SensorTable.KEYS) {
      Entry entry = entries.get(key);
      SensorLayout before = layout;
      layout =
          entry == null
              ? layout
              : source.at(entry.line, () -> SensorTable.with(before, key, entry.value));
    }
    if (layout == null) {
      throw source.problem(table.line, SensorTable.NEEDS_A_START);
    }
    return Optional.of(layout);
  }

  private String text(Entry entry) {
    if (entry.value instanceof String text) {
      return text;
    }
    throw source.problem(entry.line, entry.key + " takes text in quotes.");
  }

  private void note(String subject, Entry entry) {
    Integer earlier = lines.put(subject, entry.line);
    if (earlier != null) {
      throw source.problem(
          entry.line, subject + " was already set on line " + earlier + ". Give it once.");
    }
  }

  private List<Entry> section(@Nullable Entry entry) {
    if (entry == null) {
      return List.of();
    }
    if (entry.value instanceof TomlTable table) {
      return entries(table);
    }
    throw source.problem(
        entry.line, entry.key + " is a section. Write [" + entry.key + "] on a line of its own.");
  }

  private Map<String, Entry> known(List<Entry> entries, List<String> keys) {
    Map<String, Entry> byKey = new HashMap<>();
    for (Entry entry : entries) {
      String key = entry.key.toLowerCase(Locale.ROOT);
      if (!keys.contains(key)) {
        throw source.problem(
            entry.line,
            "Unknown key "
                + Names.quote(entry.key)
                + ". "
                + Names.suggestion(key, keys)
                + "Here a profile has "
                + String.join(", ", keys)
                + "; fields go under [fields].");
      }
      Entry earlier = byKey.put(key, entry);
      if (earlier != null) {
        throw source.problem(
            entry.line, key + " was already given on line " + earlier.line + ". Give it once.");
      }
    }
    return byKey;
  }

  private List<Entry> entries(TomlTable table) {
    List<Entry> entries = new ArrayList<>();
    for (String key : table.keySet()) {
      List<String> path = List.of(key);
      entries.add(
          new Entry(
              key,
              Objects.requireNonNull(table.get(path)),
              compact.original(Objects.requireNonNull(table.inputPositionOf(path)).line())));
    }
    entries.sort(Comparator.comparingInt(Entry::line));
    return entries;
  }
}
