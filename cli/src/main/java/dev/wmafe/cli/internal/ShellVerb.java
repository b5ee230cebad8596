package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.bringup.shared.verbs.Verbs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    console.claimInput();
    return context -> {
      try (Prompt prompt = Prompt.open(console, parser)) {
        int worst = Report.DONE;
        for (Optional<String> line = prompt.next();
            line.isPresent() && !line.get().strip().matches("(?i)exit|quit");
            line = prompt.next()) {
          worst = Math.max(worst, obey(line.get(), parser, context));
        }
        // A slip at the keyboard is no failure, but one in piped input is.
        return Report.NOTHING.withStatus(prompt.isInteractive() ? Report.DONE : worst);
      }
    };
  }

  private int obey(String line, LineParser parser, CommandContext context) {
    try {
      Optional<Call> call = parser.call(line);
      if (call.isPresent() && call.get().has(CommonOptions.HELP)) {
        help(call.get().verb()).forEach(console.out::println);
        return Report.DONE;
      }
      parser.forgetSaves();
      console.releaseOutput();
      Optional<Report> report = call.map(each -> parser.step(each, Path.of("")).runAlone(context));
      report.ifPresent(console::print);
      return report.map(Report::status).orElse(Report.DONE);
    } catch (AfeException e) {
      console.fail(String.valueOf(e.getMessage()), e);
      return Report.statusOf(e, context.board());
    }
  }

  private static List<String> help(Optional<Verb> topic) {
    if (topic.isEmpty()) {
      List<String> lines =
          new ArrayList<>(
              List.of(
                  "'help COMMAND' says more of one command. 'exit' leaves, and the chip keeps its"
                      + " state."));
      lines.addAll(CommandGroup.describe(Verbs.inScripts()));
      return lines;
    }
    Syntax syntax = topic.get().syntax();
    Columns columns =
        new Columns()
            .add(topic.get().name() + " " + syntax.operands().label())
            .add(syntax.summary());
    syntax.details().forEach(detail -> columns.add(detail));
    syntax
        .options()
        .forEach(option -> columns.add("  " + option.name() + " " + option.label(), option.help()));
    return columns.lines();
  }
}
