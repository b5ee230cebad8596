package dev.wmafe.chips;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every supported chip, for code that picks one at run time. */
public final class Chips {
  /** Letters for the grade and package follow the part number, and then the packing. */
  private static final Pattern ORDERING_CODE =
      Pattern.compile("(?i)X?(WM\\d{4})[A-Z]{0,5}(?:/(?:RV?|V))?");

  /** A chip's tables are built when it is first asked for, which keeps short commands quick. */
  private static final Map<String, Supplier<Chip<?>>> BY_PART = new LinkedHashMap<>();

  static {
    BY_PART.put("WM8146", () -> Wm8146.CHIP);
    BY_PART.put("WM8152", () -> Wm8152.CHIP);
    BY_PART.put("WM8192", () -> Wm8192.CHIP);
    BY_PART.put("WM8196", () -> Wm8196.CHIP);
    BY_PART.put("WM8199", () -> Wm8199.CHIP);
    BY_PART.put("WM8213", () -> Wm8213.CHIP);
    BY_PART.put("WM8214", () -> Wm8214.CHIP);
    BY_PART.put("WM8259", () -> Wm8259.CHIP);
  }

  private Chips() {}

  /** The chips, by part number. */
  public static List<Chip<?>> all() {
    return BY_PART.values().stream().<Chip<?>>map(Supplier::get).toList();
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
    Supplier<Chip<?>> chip = BY_PART.get(part.toUpperCase(Locale.ROOT));
    if (chip == null) {
      throw OtherParts.refusal(name, List.copyOf(BY_PART.keySet()));
    }
    return chip.get();
  }
}
