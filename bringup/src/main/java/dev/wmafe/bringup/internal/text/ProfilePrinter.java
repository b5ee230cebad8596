package dev.wmafe.bringup.internal.text;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.List;
import org.tomlj.Toml;

/** Writes a profile that gives every register byte back exactly. */
public final class ProfilePrinter {
  private ProfilePrinter() {}

  public static <C> String print(ProfileText<C> profile) {
    Snapshot<C> state = profile.state();
    Chip<C> chip = state.chip();
    StringBuilder text =
        new StringBuilder(
            "# A profile for 'afe apply'. A field that is left out takes its default.\n");
    for (Finding error : state.errors(profile.clocks())) {
      text.append("# Needs --force: ").append(error.message()).append('\n');
    }
    text.append("format = 1\nchip = \"").append(chip).append("\"\n");
    if (!profile.description().isEmpty()) {
      text.append("description = \"").append(Toml.tomlEscape(profile.description())).append("\"\n");
    }
    if (!profile.clocks().equals(Clocks.UNKNOWN)) {
      text.append("\n[clock]\n");
      profile.clocks().mclk().ifPresent(mclk -> text.append("mclk = ").append(exactly(mclk)));
      profile
          .clocks()
          .pixelRate()
          .ifPresent(rate -> text.append("pixel_rate = ").append(exactly(rate)));
    }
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
        Field.Stored<? super C, ?> stored = chip.storedFields(field).get(0);
        String line = field + " = " + literal(state, stored);
        String code =
            field.type() == Gain.class || field.type() == Voltage.class
                ? "Code " + state.code(stored) + ". "
                : "";
        text.append(line)
            .append(" ".repeat(Math.max(1, 28 - line.length())))
            .append("# ")
            .append(code)
            .append(firstSentence(field.description()))
            .append('\n');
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

  /** The value in words or units where that gives the same bytes back, and otherwise its code. */
  private static <C> String literal(Snapshot<C> state, Field.Stored<? super C, ?> field) {
    String text = state.text(field);
    if (text.contains("(")
        || !state.with(List.of(state.chip().parse(field.name(), text))).equals(state)) {
      return Integer.toString(state.code(field));
    }
    return field.type() == Boolean.class || field.type() == Integer.class ? text : '"' + text + '"';
  }

  private static String exactly(Frequency frequency) {
    return '"' + Quantity.plain(frequency.hertz() / 1e6, 12) + "MHz\"\n";
  }

  private static String firstSentence(String description) {
    int end = description.indexOf(". ");
    return end < 0 ? description : description.substring(0, end + 1);
  }
}
