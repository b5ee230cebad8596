package dev.wmafe.shared.ftdi;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spare pins that switch a light: one for a lamp, or three for red, green and blue LEDs. */
public record LampPins(List<Pin> pins) {
  private static final Pattern PIN = Pattern.compile("([A-Z]{1,5}\\d{1,2})(?::(LOW|HIGH))?");

  /** One switch, and the level that turns it on. */
  public record Pin(String name, boolean onWhenHigh) {}

  /** Reads such as {@code D6}, {@code D6:low} or {@code D6,D7,C0}. */
  public static LampPins parse(String text) {
    List<Pin> pins = new ArrayList<>();
    String[] parts = text.toUpperCase(Locale.ROOT).split(",", -1);
    for (String part : parts) {
      Matcher form = PIN.matcher(part.strip());
      if (!form.matches() || (parts.length != 1 && parts.length != 3)) {
        throw AfeException.invalid(
            Names.quote(text)
                + " is not a lamp. Give a spare pin, as in D6; D6:low if low turns it on; or a red,"
                + " a green and a blue one, as in D6,D7,C0.");
      }
      int number = PinMap.number(form.group(1));
      pins.add(
          new Pin(number < 0 ? form.group(1) : PinMap.name(number), !"LOW".equals(form.group(2))));
    }
    if (pins.stream().map(Pin::name).distinct().count() < pins.size()) {
      throw AfeException.invalid(Names.quote(text) + " names a pin twice. Give each LED its own.");
    }
    return new LampPins(List.copyOf(pins));
  }

  /** Whether each pin is high for this light. A single lamp serves for every colour. */
  public Map<String, Boolean> levels(Light light, Optional<Colour> colour) {
    Map<String, Boolean> levels = new LinkedHashMap<>();
    for (int i = 0; i < pins.size(); i++) {
      boolean chosen =
          pins.size() == 1
              || colour.isEmpty()
              || List.of(Colour.values()).indexOf(colour.get()) == i;
      levels.put(pins.get(i).name, (light == Light.WHITE && chosen) == pins.get(i).onWhenHigh);
    }
    return levels;
  }
}
