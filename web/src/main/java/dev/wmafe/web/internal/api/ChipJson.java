package dev.wmafe.web.internal.api;

import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.web.internal.Layout;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a chip's tables look in the API. Spelt out, so that renaming in Java changes no route. */
final class ChipJson {
  private ChipJson() {}

  static Json of(Chip<?> tables) {
    Layout chip = Layout.of(tables);
    return new Json()
        .put("chip", chip.chip())
        .put("description", chip.description())
        .put("assumptions", chip.assumptions())
        .put("highest_code", chip.highestCode())
        .put(
            "targets",
            new Json().put("black", chip.targets().black()).put("white", chip.targets().white()))
        .put("blocks", chip.blocks())
        .put("colour_modes", Json.each(colourModes(new Setup<>(tables.defaults())), Names::of))
        .put("registers", Json.each(chip.registers(), ChipJson::register))
        .put("fields", Json.each(chip.fields(), ChipJson::field));
  }

  /** Those that differ on this chip. With no switch for it, line by line is the same as mono. */
  private static List<ColourMode> colourModes(Setup<?> setup) {
    return Stream.of(ColourMode.values())
        .filter(
            mode ->
                switch (mode) {
                  case PIXEL -> setup.has(Role.ONE_CHANNEL);
                  case RED_GREEN -> setup.has(Role.TWO_CHANNELS);
                  case LINE -> setup.has(Role.LINE_BY_LINE);
                  case MONO -> true;
                })
        .toList();
  }

  private static Json register(Layout.Row row) {
    return new Json()
        .put("address", row.address())
        .put("name", row.name())
        .put("description", row.description())
        .put("access", row.access())
        .put("stored", row.stored())
        .put("default", row.initial());
  }

  private static Json field(Layout.Control field) {
    return new Json()
        .put("name", field.name())
        .put("label", field.label())
        .put("description", field.description())
        .put("accepts", field.accepts())
        .put("width", field.width())
        .put("parts", Json.each(field.parts(), ChipJson::part))
        .put("where", field.where())
        .put("default", field.initial())
        .put("kind", field.kind().isEmpty() ? "code" : field.kind())
        .put("writable", field.writable())
        .put("stored", field.stored())
        .put("block", orNull(field.block()))
        .put("trim", Optional.ofNullable(field.trim()).map(ChipJson::trim).orElse(null));
  }

  private static Json part(Layout.Part part) {
    return new Json()
        .put("address", part.address())
        .put("shift", part.shift())
        .put("width", part.width());
  }

  private static Json trim(Layout.Trim trim) {
    return new Json()
        .put("colour", trim.colour())
        .put("together", trim.together())
        .put("sign", orNull(trim.sign()))
        .put("sign_together", orNull(trim.signTogether()));
  }

  private static @Nullable String orNull(String name) {
    return name.isEmpty() ? null : name;
  }
}
