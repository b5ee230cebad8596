package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.Register;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Edits a profile's text as little as it takes to give another state of the same chip. */
final class ProfileUpdate<C> {
  private static final String FIELDS = "fields";
  private static final String REGISTERS = "registers";

  private final TomlEditor toml;
  private final ProfileText<C> old;
  private final ProfileText<C> wanted;
  private final Snapshot<C> state;
  private final Chip<C> chip;

  /** What each line of [fields] sets, by its key, as edited so far. */
  private final Map<String, Setting<? super C>> settings = new LinkedHashMap<>();

  private ProfileUpdate(String text, ProfileText<C> old, ProfileText<C> wanted) {
    toml = new TomlEditor(text);
    this.old = old;
    this.wanted = wanted;
    state = wanted.state();
    chip = state.chip();
  }

  /** {@code old} is what {@code text} reads as. */
  static <C> String edit(String text, ProfileText<C> old, ProfileText<C> wanted) {
    ProfileUpdate<C> update = new ProfileUpdate<>(text, old, wanted);
    if (!old.description().equals(wanted.description())) {
      update.toml.set("", "description", ProfilePrinter.quoted(wanted.description()));
    }
    if (wanted.coupling().isPresent() && !wanted.coupling().equals(old.coupling())) {
      update.toml.set("", "coupling", ProfilePrinter.quoted(Names.of(wanted.coupling().get())));
    }
    update.setClock("mclk", old.clocks().mclk(), wanted.clocks().mclk());
    update.setClock("pixel_rate", old.clocks().pixelRate(), wanted.clocks().pixelRate());
    if (!wanted.sensor().equals(old.sensor())) {
      wanted
          .sensor()
          .map(SensorTable::entries)
          .orElse(Map.of())
          .forEach((key, value) -> update.toml.set("sensor", key, value));
    }
    if (!old.state().equals(wanted.state())) {
      update.setRegistersAndFields();
    }
    update.refreshCodeComments();
    update.refreshWarnings();
    return update.toml.text();
  }

  private void setClock(String key, Optional<Frequency> before, Optional<Frequency> after) {
    Optional<String> value = after.map(ProfilePrinter::exactly);
    if (value.isPresent() && !value.equals(before.map(ProfilePrinter::exactly))) {
      toml.set("clock", key, value.get());
    }
  }

  private void setRegistersAndFields() {
    Map<String, String> oldBytes = new LinkedHashMap<>();
    toml.keys(REGISTERS).forEach(key -> oldBytes.put(key, toml.value(REGISTERS, key)));
    Snapshot<C> beneathTheFields = setRegisters();
    toml.keys(FIELDS).forEach(this::setField);
    settleContradictions();
    addFields(beneathTheFields);
    // Where the fields on top of a byte make all the difference, the byte stays as it was.
    oldBytes.forEach(
        (key, value) -> {
          TomlEditor trial = new TomlEditor(toml.text());
          trial.set(REGISTERS, key, value);
          if (!value.equals(toml.value(REGISTERS, key)) && givesTheState(trial.text())) {
            toml.set(REGISTERS, key, value);
          }
        });
  }

  private Snapshot<C> setRegisters() {
    Map<Integer, String> keys = new HashMap<>();
    toml.keys(REGISTERS).forEach(key -> keys.put(Numbers.parseHex(key).orElseThrow(), key));
    Snapshot<C> result = chip.defaults();
    for (Register register : chip.registers()) {
      if (!register.isAdjustable()) {
        continue;
      }
      int address = register.address();
      int value = state.register(address);
      String key = keys.get(address);
      if (key != null) {
        toml.set(
            REGISTERS,
            key,
            sameRadix(toml.value(REGISTERS, key), value).orElse(Numbers.hex(value)));
      } else if (((value ^ register.defaultValue()) & register.fixedMask()) != 0) {
        toml.set(REGISTERS, Numbers.hex(address), Numbers.hex(value));
      } else {
        continue;
      }
      result = result.withRegister(address, value);
    }
    return result;
  }

  /**
   * A line for all three colours stays while they differ, since each then gets a line of its own
   * that goes on top. It follows the colours that it still sets, if they agree.
   */
  private void setField(String key) {
    Field<? super C, ?> field = chip.field(key);
    Setting<? super C> setting = chip.parse(key, old.values().getOrDefault(field.name(), ""));
    List<Field.Stored<? super C, ?>> reached =
        chip.storedFields(field).stream()
            .filter(each -> each.equals(field) || !old.values().containsKey(each.name()))
            .toList();
    Optional<Snapshot<C>> result = tryOn(setting);
    boolean stays;
    if (result.isEmpty()) {
      stays = false;
    } else if (field instanceof Field.Broadcast) {
      stays =
          reached.stream().map(state::text).distinct().count() > 1
              || reached.stream().allMatch(each -> isAsWanted(result.get(), each));
    } else {
      stays = result.get().equals(state);
    }
    if (!stays) {
      setting = rewrite(key, (reached.isEmpty() ? chip.storedFields(field) : reached).get(0));
    }
    settings.put(key, setting);
  }

  /** Gives a line the value that a field has in the new state. */
  private Setting<? super C> rewrite(String key, Field.Stored<? super C, ?> source) {
    String value =
        sameRadix(toml.value(FIELDS, key), state.code(source))
            .orElseGet(() -> ProfilePrinter.literal(state, source));
    toml.set(FIELDS, key, value);
    return chip.parse(key, value.replace("\"", ""));
  }

  /** DAC_RGB and DSIGN_RGB both give a sign. If they disagree, both follow the first colour. */
  private void settleContradictions() {
    for (Map.Entry<String, Setting<? super C>> one : settings.entrySet()) {
      for (Map.Entry<String, Setting<? super C>> other : settings.entrySet()) {
        if (contradict(one.getValue(), other.getValue())) {
          for (Map.Entry<String, Setting<? super C>> line : List.of(one, other)) {
            line.setValue(
                rewrite(line.getKey(), chip.storedFields(line.getValue().field()).get(0)));
          }
        }
      }
    }
  }

  private boolean contradict(Setting<? super C> one, Setting<? super C> other) {
    return one.field() instanceof Field.Broadcast
        && other.field() instanceof Field.Broadcast
        && !state
            .with(List.of(one))
            .with(List.of(other))
            .equals(state.with(List.of(other)).with(List.of(one)));
  }

  private void addFields(Snapshot<C> beneathTheFields) {
    Snapshot<C> sofar = beneathTheFields;
    for (int turn = 0; turn <= 2; turn++) {
      for (Setting<? super C> setting : settings.values()) {
        if (ProfileParser.turnOf(setting.field()) == turn) {
          sofar = sofar.with(List.of(setting));
        }
      }
      for (Field.Stored<? super C, ?> field : chip.storedFields()) {
        if (ProfileParser.turnOf(field) == turn && sofar.code(field) != state.code(field)) {
          String value = ProfilePrinter.literal(state, field);
          toml.add(FIELDS, field.name(), value, ProfilePrinter.comment(state, field));
          sofar = sofar.with(List.of(chip.parse(field.name(), value.replace("\"", ""))));
        }
      }
    }
  }

  /** Nothing if the setting is a voltage outside the range that the chip is now in. */
  private Optional<Snapshot<C>> tryOn(Setting<? super C> setting) {
    try {
      return Optional.of(state.with(List.of(setting)));
    } catch (AfeException outOfRange) {
      return Optional.empty();
    }
  }

  private boolean isAsWanted(Snapshot<C> result, Field.Stored<? super C, ?> field) {
    return result.code(field) == state.code(field) && result.text(field).equals(state.text(field));
  }

  /** A value that was written as a code is written as a code again. */
  private static Optional<String> sameRadix(String oldValue, int code) {
    if (oldValue.startsWith("0x")) {
      return Optional.of(Numbers.hex(code));
    }
    if (oldValue.startsWith("0b")) {
      String digits = Integer.toBinaryString(code);
      int width = oldValue.replace("_", "").length() - 2;
      return Optional.of("0b" + "0".repeat(Math.max(0, width - digits.length())) + digits);
    }
    return Character.isDigit(oldValue.charAt(0))
        ? Optional.of(Integer.toString(code))
        : Optional.empty();
  }

  private boolean givesTheState(String text) {
    try {
      return new ProfileParser(Source.of(old.name(), text)).parse().state().equals(state);
    } catch (AfeException doesNotParse) {
      return false;
    }
  }

  /** A comment's code is ours to change if it was true, or if our own sentence follows it. */
  private void refreshCodeComments() {
    for (String key : toml.keys(FIELDS)) {
      Field<?, ?> field = chip.field(key);
      if (field instanceof Field.Broadcast) {
        continue;
      }
      Field.Stored<? super C, ?> stored = chip.storedFields(field).get(0);
      String wasTrue = ProfilePrinter.codeComment(old.state().code(stored));
      String sentence = ". " + ProfilePrinter.firstSentence(field.description());
      String isTrue = ProfilePrinter.codeComment(state.code(stored));
      toml.editComment(
          FIELDS,
          key,
          comment ->
              comment.startsWith(wasTrue) || comment.contains(sentence)
                  ? comment.replaceFirst("^# Code \\d+\\.(?!\\d)", isTrue)
                  : comment);
    }
  }

  /** A warning is ours to remove if it was true, or if it is where we put it, under our heading. */
  private void refreshWarnings() {
    List<String> lines = toml.commentLines();
    Set<String> stale = new HashSet<>(ProfilePrinter.warnings(old));
    int heading = lines.indexOf(ProfilePrinter.HEADING);
    if (heading >= 0) {
      lines.stream()
          .skip(heading + 1L)
          .takeWhile(line -> line.startsWith(ProfilePrinter.NEEDS_FORCE))
          .forEach(stale::add);
    }
    List<String> warnings = ProfilePrinter.warnings(wanted);
    warnings.forEach(stale::remove);
    toml.removeCommentLines(stale::contains);
    warnings.stream().filter(warning -> !lines.contains(warning)).forEach(toml::addCommentLine);
  }
}
