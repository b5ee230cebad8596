package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A port's text, {@code scheme:name?option=value&option=value}, taken apart.
 *
 * @param scheme the driver, in lower case
 * @param name which bridge; may be empty
 * @param options values by lower-case name
 */
public record Port(String scheme, String name, Map<String, String> options) {
  /** Copies the map. */
  public Port {
    options = Map.copyOf(options);
  }

  /** Takes a port's text apart. */
  public static Port parse(String text) {
    String port = text.strip();
    int colon = port.indexOf(':');
    if (colon < 1) {
      throw AfeException.invalid(
          Names.quote(text)
              + " is not a port. A port starts with its driver and a colon, such as ft232h:,"
              + " serial:COM3, serial:/dev/ttyACM0 or mock:demo.");
    }
    int query = port.indexOf('?', colon);
    Map<String, String> options = new HashMap<>();
    for (String option :
        query < 0 || query == port.length() - 1
            ? new String[0]
            : port.substring(query + 1).split("&", -1)) {
      int equals = option.indexOf('=');
      if (equals < 1 || equals == option.length() - 1) {
        throw AfeException.invalid(
            "The port option "
                + Names.quote(option)
                + " must read NAME=VALUE, as in ?sck=6MHz&sdo=none.");
      }
      String name = option.substring(0, equals).toLowerCase(Locale.ROOT);
      if (options.put(name, option.substring(equals + 1)) != null) {
        throw AfeException.invalid("The port option " + name + " is given twice. Keep one.");
      }
    }
    return new Port(
        port.substring(0, colon).toLowerCase(Locale.ROOT),
        port.substring(colon + 1, query < 0 ? port.length() : query),
        options);
  }

  /** The value of an option, if given. */
  public Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  /** Refuses any option but these, so that a misspelt one is never ignored. */
  public void allowOnly(String... names) {
    List<String> known = List.of(names);
    for (String name : options.keySet()) {
      if (!known.contains(name)) {
        throw AfeException.invalid(
            scheme
                + ": has no option "
                + Names.quote(name)
                + ". "
                + Names.suggestion(name, known)
                + "Its options are "
                + String.join(", ", known)
                + ".");
      }
    }
  }
}
