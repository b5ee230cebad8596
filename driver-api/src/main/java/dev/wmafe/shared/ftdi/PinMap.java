package dev.wmafe.shared.ftdi;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which of an FTDI channel's pins are SEN, OEB and spare. Pins 0-7 are D0-D7, and 8-15 C0-C7. */
public final class PinMap {
  private static final int FIRST_FREE = 3;
  private static final Pattern NAME = Pattern.compile("(?:A?([DC])(?:BUS)?)([0-7])");

  private final int count;
  private final int sen;
  private final int oeb;

  /** Reads the port's {@code sen} and {@code oeb} options, for a channel with this many pins. */
  public PinMap(Port port, int count) {
    this.count = count;
    sen = free("sen", port.option("sen").orElse("D3"));
    String oebName = port.option("oeb").orElse("none");
    oeb = oebName.equalsIgnoreCase("none") ? -1 : free("oeb", oebName);
    if (sen == oeb) {
      throw AfeException.invalid(
          "sen and oeb are both on " + name(sen) + ". Give each a pin of its own.");
    }
  }

  /** Refuses options that no channel could have. */
  public static PinMap check(Port port) {
    return new PinMap(port, 16);
  }

  public int sen() {
    return sen;
  }

  /** The pins that are driven low when idle, as a mask: SCK, SDI, SEN and OEB. */
  public int driven() {
    return 0b11 | 1 << sen | (oeb < 0 ? 0 : 1 << oeb);
  }

  public List<String> spareNames() {
    return IntStream.range(FIRST_FREE, count).filter(this::isSpare).mapToObj(PinMap::name).toList();
  }

  /** The number of a spare pin. */
  public int spare(String name) {
    int pin = number(name);
    if (!isSpare(pin)) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is not a spare pin. Choose from "
              + String.join(", ", spareNames())
              + ".");
    }
    return pin;
  }

  public static String name(int pin) {
    return (pin < 8 ? "D" : "C") + pin % 8;
  }

  private boolean isSpare(int pin) {
    return pin >= FIRST_FREE && pin < count && pin != sen && pin != oeb;
  }

  private int free(String option, String name) {
    int pin = number(name);
    if (pin < FIRST_FREE || pin >= count) {
      throw AfeException.invalid(
          option
              + "="
              + Names.quote(name)
              + " is not a free pin. Choose from D3 to D7"
              + (count > 8 ? " and C0 to C7" : "")
              + "; D0 is SCK, D1 is SDI and D2 is SDO.");
    }
    return pin;
  }

  /** The number of any pin of that name, or -1. */
  public static int number(String name) {
    Matcher form = NAME.matcher(name.strip().toUpperCase(Locale.ROOT));
    return form.matches()
        ? (form.group(1).equals("C") ? 8 : 0) + Integer.parseInt(form.group(2))
        : -1;
  }
}
