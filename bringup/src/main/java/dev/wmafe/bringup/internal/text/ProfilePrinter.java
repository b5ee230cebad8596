package dev.wmafe.bringup.internal.text;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.List;
import org.tomlj.Toml;

/** Writes a profile that gives every register byte back exactly. */
public final class ProfilePrinter {
  static final String HEADING =
      "# A profile for 'afe apply'. A field that is left out takes its default.";
  static final String NEEDS_FORCE = "# Needs --force: ";
  private static final int COMMENT_COLUMN = 28;

  private ProfilePrinter() {}

  public static <C> String print(ProfileText<C> profile) {
    Snapshot<C> state = profile.state();
    Chip<C> chip = state.chip();
    StringBuilder text = new StringBuilder(HEADING + "\n");
    warnings(profile).forEach(warning -> text.append(warning).append('\n'));
    text.append("format = 1\nchip = \"").append(chip).append("\"\n");
    if (!profile.description().isEmpty()) {
      text.append("description = ").append(quoted(profile.description())).append('\n');
    }
    profile
        .coupling()
        .ifPresent(kind -> text.append("coupling = ").append(quoted(Names.of(kind))).append('\n'));
    if (!profile.clocks().equals(Clocks.UNKNOWN)) {
      text.append("\n[clock]\n");
      profile
          .clocks()
          .mclk()
          .ifPresent(mclk -> text.append("mclk = ").append(exactly(mclk)).append('\n'));
      profile
          .clocks()
          .pixelRate()
          .ifPresent(rate -> text.append("pixel_rate = ").append(exactly(rate)).append('\n'));
    }
    profile
        .sensor()
        .ifPresent(
            sensor -> {
              text.append("\n[sensor]\n");
              SensorTable.entries(sensor)
                  .forEach((key, value) -> text.append(key + " = " + value + "\n"));
            });
    text.append("\n[fields]\n");
    StringBuilder odd = new StringBuilder();
    for (Register register : chip.registers()) {
      if (!register.isAdjustable()) {
        continue;
      }
      int value = state.register(register.address());
      if (((value ^ register.defaultValue()) & register.fixedMask()) != 0) {
        odd.append(Numbers.hex(register.address()))
            .append(" = ")
            .append(Numbers.hex(value))
            .append('\n');
      }
      for (Field<?, ?> field : register.fields()) {
        if (!chip.registerOf(field).equals(register)) {
          continue; // it is written once, with its highest bits
        }
        Field.Stored<? super C, ?> stored = chip.storedFields(field).get(0);
        String line = field + " = " + literal(state, stored);
        text.append(commented(line, comment(state, stored))).append('\n');
      }
    }
    if (!odd.isEmpty()) {
      text.append(
              "\n"
                  + "# Whole bytes, for bits that belong to no field. The fields above go on top of"
                  + " them.\n"
                  + "[registers]\n")
          .append(odd);
    }
    return text.toString();
  }

  /** A comment line for each rule that the profile breaks. */
  static List<String> warnings(ProfileText<?> profile) {
    return profile.state().errors(profile.clocks()).stream()
        .map(error -> NEEDS_FORCE + error.message())
        .toList();
  }

  static String commented(String line, String comment) {
    return line + " ".repeat(Math.max(1, COMMENT_COLUMN - line.length())) + comment;
  }

  static <C> String comment(Snapshot<C> state, Field.Stored<? super C, ?> field) {
    boolean physical = field.type() == Gain.class || field.type() == Voltage.class;
    return (physical ? codeComment(state.code(field)) : "#")
        + " "
        + firstSentence(field.description());
  }

  static String codeComment(int code) {
    return "# Code " + code + ".";
  }

  static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }

  /** The value in words or units where that gives the same bytes back, and otherwise its code. */
  static <C> String literal(Snapshot<C> state, Field.Stored<? super C, ?> field) {
    String text = state.text(field);
    if (text.contains("(")
        || !state.with(List.of(state.chip().parse(field.name(), text))).equals(state)) {
      return Integer.toString(state.code(field));
    }
    return field.type() == Boolean.class || field.type() == Integer.class ? text : '"' + text + '"';
  }

  static String exactly(Frequency frequency) {
    return '"' + Quantity.plain(frequency.hertz() / 1e6, 12) + "MHz\"";
  }

  static String firstSentence(String description) {
    int end = description.indexOf(". ");
    return end < 0 ? description : description.substring(0, end + 1);
  }
}
