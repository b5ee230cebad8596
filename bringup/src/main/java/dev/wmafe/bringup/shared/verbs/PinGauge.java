package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Gpio;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The level on a spare pin. Reading it leaves an output an output. */
final class PinGauge implements Gauge {
  /** Only the port knows its pins, but a misspelt field must be refused with no port. */
  private static final Pattern NAME = Pattern.compile("(?i)(?:A?[CD](?:BUS)?|A|GP(?:IO)?)\\d{1,2}");

  private final String name;

  PinGauge(String name) {
    this.name = name.toUpperCase(Locale.ROOT);
  }

  static boolean couldBeNamed(String name) {
    return NAME.matcher(name).matches();
  }

  /** {@code choices} is what to offer if the text is no level. */
  static boolean isHigh(String level, String choices) {
    return switch (level.toLowerCase(Locale.ROOT)) {
      case "0", "low", "off", "false" -> false;
      case "1", "high", "on", "true" -> true;
      default ->
          throw AfeException.invalid(
              Names.quote(level) + " is not a level. Give " + choices + ", as in D6=1.");
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String group() {
    return "pins";
  }

  @Override
  public void foresee(Preflight preflight) {
    // The pin may be what says that the board has power.
    preflight.postponeReadingTheChip();
    preflight.board().ifPresent(board -> requireOn(board.pins()));
  }

  /** The port refuses a wrong name in its own words, and takes its other spellings. */
  private void requireOn(Gpio gpio) {
    if (!gpio.pins().contains(name)) {
      boolean unused = gpio.get(name);
    }
  }

  @Override
  public Value read(Readout readout) {
    int level = readout.isHigh(name) ? 1 : 0;
    String text = Integer.toString(level);
    return new Value(text, text, text, level);
  }

  @Override
  public Predicate<Readout> test(String wanted) {
    boolean high = isHigh(wanted, "0 or 1");
    return readout -> readout.isHigh(name) == high;
  }
}
