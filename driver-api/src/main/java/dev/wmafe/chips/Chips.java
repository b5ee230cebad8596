package dev.wmafe.chips;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Every supported chip, for code that picks one at run time. */
public final class Chips {
  private Chips() {}

  /** The chips, by part number. */
  public static List<Chip<?>> all() {
    return List.of(
        Wm8146.CHIP,
        Wm8152.CHIP,
        Wm8192.CHIP,
        Wm8196.CHIP,
        Wm8199.CHIP,
        Wm8213.CHIP,
        Wm8214.CHIP,
        Wm8259.CHIP);
  }

  /** The chip with this part number, in any case. A wrong name is an error that lists them. */
  public static Chip<?> named(String name) {
    List<String> names = new ArrayList<>();
    for (Chip<?> chip : all()) {
      if (chip.name().equalsIgnoreCase(name.strip())) {
        return chip;
      }
      names.add(chip.name());
    }
    throw AfeException.invalid(
        Names.quote(name)
            + " is not a supported chip. "
            + Names.suggestion(name, names)
            + "Choose from "
            + String.join(", ", names)
            + ".");
  }
}
