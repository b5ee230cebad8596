package dev.wmafe.chips;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every supported chip, for code that picks one at run time. */
public final class Chips {
  /** Letters for the grade and package follow the part number, and then the packing. */
  private static final Pattern ORDERING_CODE =
      Pattern.compile("(?i)X?(WM\\d{4})[A-Z]{0,5}(?:/(?:RV?|V))?");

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

  /**
   * The chip with this part number or ordering code, such as {@code WM8199SCDS/V}, in any case.
   *
   * <p>{@code generic} gives a chip that is not among {@link #all}, for any other part with the
   * 14-bit frame. It has the slowest limits of them all and {@linkplain Chip#hasMap no map}. Start
   * it with {@link Device#open}: {@link Device#write} and {@link Device#exchange} then send the
   * frames that they are given, and no other.
   *
   * @throws AfeException for another name; the message says what is known of that part
   */
  public static Chip<?> named(String name) {
    if (name.strip().equalsIgnoreCase(Generic.NAME)) {
      return Generic.CHIP;
    }
    Matcher code = ORDERING_CODE.matcher(name.strip());
    String part = code.matches() ? code.group(1) : name.strip();
    List<String> names = new ArrayList<>();
    for (Chip<?> chip : all()) {
      if (chip.name().equalsIgnoreCase(part)) {
        return chip;
      }
      names.add(chip.name());
    }
    throw OtherParts.refusal(name, names);
  }
}
