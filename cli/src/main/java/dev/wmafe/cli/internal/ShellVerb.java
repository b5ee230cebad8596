package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Json;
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
            "'help' lists the commands; 'exit' or Ctrl-D leaves.",
            "With --json, each line is answered by one line of JSON, which has its status.")
        .with(CameraOptions.ALL);
  }

  @Override
  public Step parse(Arguments arguments) {
    LineParser parser = RunVerb.parser(arguments);
    console.claimInput();
    return context -> {
      try (Prompt prompt = Prompt.open(console, parser)) {
        console.answerOnlyLines();
        int worst = Report.DONE;
        for (Optional<String> line = prompt.next(); line.isPresent(); line = prompt.next()) {
          console.beginLine();
          if (isExit(line.get())) {
            break;
          }
          worst = Math.max(worst, obey(line.get(), parser, context));
        }
        // This answers 'exit' once the board is closed, so that its client may reopen the port.
        Report farewell = Report.of(List.of(), () -> new Json().put("status", Report.DONE));
        // A slip at the keyboard is no failure, but one in piped input is.
        return farewell.withStatus(prompt.isInteractive() ? Report.DONE : worst);
      }
    };
  }

  private static boolean isExit(String line) {
    return line.length() <= Prompt.LONGEST_LINE && line.strip().matches("(?i)exit|quit");
  }

  private int obey(String line, LineParser parser, CommandContext context) {
    try {
      Report report = run(line, parser, context);
      console.printForLine(report);
      return report.status();
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return console.report(Failure.of(e, context.board()));
    }
  }

  private static Report run(String line, LineParser parser, CommandContext context) {
    if (line.length() > Prompt.LONGEST_LINE) {
      throw AfeException.invalid(
          "This line has more than "
              + Prompt.LONGEST_LINE
              + " characters, and none of it was run. Split it, or put its writes in a file for"
              + " 'replay'.");
    }
    if (line.strip().matches("(?is)(exit|quit)\\s.*")) {
      throw AfeException.invalid("'exit' takes nothing after it. Give it alone on its line.");
    }
    Optional<Call> call = parser.call(line);
    if (call.isEmpty()) {
      return Report.NOTHING;
    }
    if (call.get().has(CommonOptions.HELP)) {
      List<String> help = help(call.get().verb());
      return Report.of(help, () -> new Json().put("help", String.join("\n", help)));
    }
    parser.forgetSaves();
    return parser.step(call.get(), Path.of("")).runAlone(context);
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
