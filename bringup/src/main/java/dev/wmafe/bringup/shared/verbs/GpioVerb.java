package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Gpio;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** {@code afe gpio}. */
final class GpioVerb implements Verb {
  private enum Request {
    LOW,
    HIGH,
    INPUT,
    READ
  }

  @Override
  public String name() {
    return "gpio";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Set or read the bridge's spare pins.",
            "Example: afe gpio D6=1 D7. An FTDI drives D4 high from plug-in, so put no lamp or"
                + " supply switch on it.")
        .operands(
            "PIN[=0|1|in]",
            1,
            Syntax.ANY_NUMBER,
            "A level makes the pin an output, 'in' makes it an input, and a bare name reads it.");
  }

  @Override
  public Step parse(Arguments arguments) {
    List<Map.Entry<String, Request>> requests = new ArrayList<>();
    for (String operand :
        String.join(" ", arguments.operands()).replaceAll(" ?= ?", "=").split(" ", -1)) {
      String[] parts = operand.split("=", 2);
      requests.add(
          Map.entry(
              parts[0].toUpperCase(Locale.ROOT),
              parts.length == 1 ? Request.READ : request(parts[1])));
    }
    return Step.of(
        preflight -> {
          preflight.postponeReadingTheChip();
          preflight.board().ifPresent(board -> checked(board, requests));
        },
        context ->
            context.board().atomically(() -> run(checked(context.board(), requests), requests)));
  }

  /** Reading each pin refuses a wrong name before any pin has changed. */
  private static Gpio checked(Board board, List<Map.Entry<String, Request>> requests) {
    Gpio gpio = board.pins();
    requests.stream()
        .map(Map.Entry::getKey)
        .filter(pin -> !gpio.pins().contains(pin))
        .forEach(gpio::get);
    return gpio;
  }

  private static Request request(String level) {
    if (level.equalsIgnoreCase("in")) {
      return Request.INPUT;
    }
    return PinGauge.isHigh(level, "0, 1 or in") ? Request.HIGH : Request.LOW;
  }

  private static Report run(Gpio gpio, List<Map.Entry<String, Request>> requests) {

    StringJoiner line = new StringJoiner(" ");
    Json levels = new Json();
    List<String> changed = new ArrayList<>();
    for (Map.Entry<String, Request> request : requests) {
      String pin = request.getKey();
      try {
        switch (request.getValue()) {
          case LOW -> gpio.set(pin, false);
          case HIGH -> gpio.set(pin, true);
          case INPUT -> gpio.release(pin);
          case READ -> {}
        }
        if (request.getValue() != Request.READ) {
          changed.add(pin + " to " + Names.of(request.getValue()));
        }
        int level = gpio.get(pin) ? 1 : 0;
        line.add(pin + "=" + level);
        levels.put(pin, level);
      } catch (AfeException e) {
        String done =
            changed.isEmpty() ? "" : " Before that, this set " + String.join(", ", changed) + ".";
        throw new AfeException(e.kind(), e.getMessage() + done, e);
      }
    }
    return Report.of(List.of(line.toString()), () -> new Json().put("pins", levels));
  }
}
