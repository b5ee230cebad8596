package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.script.LineParser;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** {@code afe shell}. */
record ShellVerb(Console console) implements Verb {
  @Override
  public String name() {
    return "shell";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Type a script's commands one at a time, with history and completion.",
        "'help' lists the commands; 'exit' or Ctrl-D leaves.");
  }

  @Override
  public Step parse(Arguments arguments) {
    LineParser parser = RunVerb.parser(arguments);
    return session -> {
      try (Prompt prompt = Prompt.open(console, parser)) {
        int worst = Report.DONE;
        for (Optional<String> line = prompt.next();
            line.isPresent() && !line.get().strip().matches("(?i)exit|quit");
            line = prompt.next()) {
          worst = Math.max(worst, obey(line.get(), parser, session));
        }
        // A slip at the keyboard is no failure, but one in piped input is.
        return Report.NOTHING.withStatus(prompt.isInteractive() ? Report.DONE : worst);
      }
    };
  }

  private int obey(String line, LineParser parser, CommandContext session) {
    String[] words = line.strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
    if (words[0].equals("help") || words[words.length - 1].equals("--help")) {
      help(parser, words[0].equals("help") ? words[words.length - 1] : words[0]);
      return Report.DONE;
    }
    try {
      parser.forgetSaves();
      Optional<Report> report = parser.parse(line, Path.of("")).map(step -> step.runAlone(session));
      report.ifPresent(console::print);
      session.save();
      return report.map(Report::status).orElse(Report.DONE);
    } catch (AfeException e) {
      console.fail(String.valueOf(e.getMessage()), e);
      return Report.statusOf(e, session);
    }
  }

  private void help(LineParser parser, String topic) {
    Columns columns = new Columns();
    Optional<Syntax> one =
        parser.verbs().stream()
            .filter(verb -> verb.name().equals(topic))
            .map(Verb::syntax)
            .findFirst();
    if (one.isPresent()) {
      columns.add(topic + " " + one.get().operands().label()).add(one.get().summary());
      one.get().details().forEach(detail -> columns.add(detail));
      one.get()
          .options()
          .forEach(
              option -> columns.add("  " + option.name() + " " + option.label(), option.help()));
    } else {
      parser.verbs().forEach(verb -> columns.add(verb.name(), verb.syntax().summary()));
      columns
          .add("help COMMAND", "Say more of one command.")
          .add("exit", "Leave. The chip keeps its state.");
    }
    columns.lines().forEach(console.out::println);
  }
}
