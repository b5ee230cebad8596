package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Which of the bridge's spare pins go to which signal, by the options of {@code bridge:}. */
final class BridgeWiring {
  static final List<String> OPTIONS =
      List.of(
          "mclk", "vsmp", "rsmp", "clock", "start", "op0", "op1", "op2", "op3", "op4", "op5", "op6",
          "op7");
  private static final int LINES = 8;

  /** By the signal's name in capitals. */
  private final Map<String, Integer> pins = new LinkedHashMap<>();

  BridgeWiring(Port name) {
    pins.put("MCLK", PinMap.number("D4"));
    pins.put("VSMP", PinMap.number("D5"));
    IntStream.range(0, LINES).forEach(line -> pins.put("OP" + line, PinMap.number("C" + line)));
    for (String option : OPTIONS) {
      name.option(option)
          .ifPresent(pin -> pins.put(option.toUpperCase(Locale.ROOT), number(option, pin)));
    }
    if (pins.containsKey("START") && !pins.containsKey("CLOCK")) {
      throw AfeException.invalid("A sensor takes its start pulse on its clock. Give clock= too.");
    }
  }

  private static int number(String option, String pin) {
    if (PinMap.number(pin) < 0) {
      throw AfeException.invalid(
          option + "=" + Names.quote(pin) + " is not a pin. Give one such as D6 or C0.");
    }
    return PinMap.number(pin);
  }

  boolean has(String signal) {
    return pins.containsKey(signal);
  }

  /** Lines that carry no data in this layout need no pin. Refuses two signals on one. */
  Map<String, String> signalsByPin(BusLayout bus) {
    Map<String, String> signals = new LinkedHashMap<>();
    pins.forEach(
        (signal, pin) -> {
          boolean used = !signal.startsWith("OP") || carriesData(signal.charAt(2) - '0', bus);
          String other = used ? signals.put(PinMap.name(pin), signal) : null;
          if (other != null) {
            throw AfeException.invalid(
                "%s and %s are both on %s. Give each a pin of its own."
                    .formatted(other, signal, PinMap.name(pin)));
          }
        });
    return signals;
  }

  PinSequencer.Wires wires(BusLayout bus) {
    Map<String, String> unused = signalsByPin(bus);
    return new PinSequencer.Wires(
        mask("MCLK"),
        mask("VSMP"),
        mask("CLOCK"),
        mask("START"),
        mask("RSMP"),
        IntStream.range(0, LINES)
            .mapToObj(line -> carriesData(line, bus) ? mask("OP" + line) : 0)
            .toList());
  }

  private static boolean carriesData(int line, BusLayout bus) {
    return line >= bus.firstPin() && line < bus.firstPin() + bus.pinCount();
  }

  private int mask(String signal) {
    Integer pin = pins.get(signal);
    return pin == null ? 0 : 1 << pin;
  }
}
