package dev.wmafe.chips;

import static java.util.Map.entry;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What to tell someone who names a part that has no map here. */
final class OtherParts {
  /** These have three wires, in Analog Devices' style. */
  private static final Set<String> WITH_ANOTHER_FRAME =
      Set.of("AD9822", "AD9826", "HT82V36", "HT82V38");

  /** No full datasheet was at hand for any of these, so each note names its evidence. */
  private static final Map<String, String> NOTES =
      Map.ofEntries(
          entry(
              "WM8143",
              "The nearest map is the WM8146's: scanner drivers' writes fit it, but for their value"
                  + " at 0x05. No datasheet confirms that."),
          entry(
              "WM8144",
              "The nearest map is the WM8146's, going by one scanner driver and no datasheet. It"
                  + " has more registers, and takes a frame with a4 set as a write, so do not"
                  + " read."),
          entry(
              "WM8198",
              "The nearest map is probably the WM8196's, going by its datasheet's first page alone."
                  + " Its gain differs: nine bits, in two ranges."),
          entry("WM8215", "A Linux driver shows that it has our frame. We know of no near map."),
          entry(
              "HT82V42", "Its pins' names suggest that it has our frame. We know of no near map."),
          entry(
              "HT82V46",
              "The nearest map may be the WM8213's, going only by how alike their datasheets' first"
                  + " pages are."));

  /** Four digits, of which some may be mistyped as the letters that they look like. */
  private static final Pattern NUMBER = Pattern.compile("(?<!\\d)\\d[\\dILO]{3}(?!\\d)");

  private OtherParts() {}

  /** The error for a name that is none of the {@code supported} part numbers. */
  static AfeException refusal(String name, List<String> supported) {
    String typed = name.strip().toUpperCase(Locale.ROOT);
    String start = Names.quote(name) + " is not a supported chip. ";
    Optional<String> known =
        Stream.concat(WITH_ANOTHER_FRAME.stream(), NOTES.keySet().stream())
            .filter(part -> isNameOf(part, typed))
            .findAny();
    if (known.filter(WITH_ANOTHER_FRAME::contains).isPresent()) {
      return AfeException.invalid(
          start
              + "The "
              + known.get()
              + " has another serial frame, on three wires, so nothing here can drive it. Use a"
              + " driver that was written for it.");
    }
    return AfeException.invalid(
        start
            + known.map(part -> NOTES.get(part) + " ").orElseGet(() -> spelling(typed, supported))
            + "For any part with Wolfson's 14-bit frame, "
            + Term.GENERIC
            + " works by address, with no map. Choose from "
            + String.join(", ", supported)
            + " for a map.");
  }

  /** With or without the maker's letters, and whatever grade and package follow the number. */
  private static boolean isNameOf(String part, String typed) {
    return typed.matches("(?:X?" + part.substring(0, 2) + ")?" + part.substring(2) + "(?:\\D.*)?");
  }

  /** Another whole number is another part, however near its spelling is to one of ours. */
  private static String spelling(String typed, List<String> supported) {
    Matcher number = NUMBER.matcher(typed);
    if (number.find()) {
      String digits = number.group().replaceAll("[IL]", "1").replace('O', '0');
      return supported.stream()
          .filter(part -> part.endsWith(digits))
          .map(part -> "Did you mean " + part + "? ")
          .findFirst()
          .orElse("");
    }
    List<String> names = new ArrayList<>(supported);
    names.add(Generic.NAME);
    return Names.suggestion(typed, names);
  }
}
