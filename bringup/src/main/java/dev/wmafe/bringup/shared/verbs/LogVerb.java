package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;

/** {@code log}, in scripts. */
final class LogVerb implements Verb {
  @Override
  public String name() {
    return "log";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Read fields and pins, and add them to a CSV file as a row.",
            "The row starts with the time and the variables of any loops. Gains are ratios, and"
                + " voltages are in volts. A file that exists must have the same columns.")
        .operands("FILE NAME", 2, Syntax.ANY_NUMBER, "Name the file, and then fields or pins.");
  }

  @Override
  public boolean usesLoopVariables() {
    return true;
  }

  @Override
  public Step parse(Arguments arguments) {
    List<String> words = arguments.operands();
    Path file = file(words.get(0), arguments);
    List<Gauge> gauges = new ArrayList<>();
    words.subList(1, words.size()).forEach(name -> gauges.addAll(Gauge.named(name, arguments)));
    List<String> columns = new ArrayList<>(List.of("time"));
    columns.addAll(arguments.loop().keySet());
    gauges.forEach(gauge -> columns.add(gauge.name()));
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!seen.add(column)) {
        throw AfeException.invalid(
            "The log would have two columns named " + column + ". Remove or rename one.");
      }
    }
    CsvLog log = new CsvLog(file, columns);
    return Step.of(
        preflight -> {
          if (preflight.willLog(file, columns)) {
            log.check();
          }
          gauges.forEach(gauge -> gauge.foresee(preflight));
        },
        context -> addRow(context, log, List.copyOf(arguments.loop().values()), gauges));
  }

  private static Path file(String name, Arguments arguments) {
    if (name.equals(Pipes.NAME)) {
      throw AfeException.invalid("log adds rows to a real file. Name one, such as gains.csv.");
    }
    if (PinGauge.couldBeNamed(name)
        || arguments.chosenChip().flatMap(chip -> chip.findField(name)).isPresent()) {
      throw AfeException.invalid(
          name
              + " is something to read, and log needs its file first. Name one, such as"
              + " gains.csv.");
    }
    return arguments.output(name).file().orElseThrow();
  }

  private static Report addRow(
      CommandContext context, CsvLog log, List<String> loopValues, List<Gauge> gauges) {
    Readout readout = new Readout(context);
    List<String> cells = new ArrayList<>(loopValues);
    StringJoiner line = new StringJoiner(" ", "Logged ", " to " + log.file() + ".");
    for (Gauge gauge : gauges) {
      Gauge.Value value = gauge.read(readout);
      cells.add(value.cell());
      line.add(gauge.name() + "=" + value.text());
    }
    String time =
        DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .format(Instant.now().atOffset(ZoneOffset.UTC));
    cells.add(0, time);
    log.add(cells);
    return readout.report(
        List.of(line.toString()),
        gauges,
        json -> json.put("file", log.file().toString()).put("time", time));
  }
}
