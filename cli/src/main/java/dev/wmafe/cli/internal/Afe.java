package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.camera.Recording;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommandParser;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.bringup.shared.verbs.Verbs;
import dev.wmafe.chips.Chips;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of the command line. */
public final class Afe {
  private static final Duration TIME_TO_REPORT = Duration.ofSeconds(1);

  private final Map<String, String> environment;
  private final Console console;
  private final Function<Port, Transport> bridges;
  private final CountDownLatch finished = new CountDownLatch(1);
  private final ScriptStopper scripts;
  private volatile @Nullable Board board;
  private volatile boolean ranAJob;
  private volatile boolean serves;
  private @Nullable PortChoice chosenPort;

  public Afe(Map<String, String> environment, InputStream in, PrintStream out, PrintStream err) {
    this(environment, in, out, err, Transports::open);
  }

  /** {@code bridges} opens ports, so that a test can put an emulator behind them. */
  public Afe(
      Map<String, String> environment,
      InputStream in,
      PrintStream out,
      PrintStream err,
      Function<Port, Transport> bridges) {
    this.environment = environment;
    console = new Console(in, out, err);
    scripts = new ScriptStopper(console, finished);
    this.bridges = bridges;
  }

  /** Returns the exit status. */
  public int run(String... args) {
    try {
      console.json = asksForJson(List.of(args));
      Call call = CommandParser.parse(CommandGroup.verbsOf(commands()), List.of(args));
      if (call.verb().isPresent()
          && !call.has(CommonOptions.HELP)
          && !call.has(CommonOptions.VERSION)) {
        return execute(call.verb().get(), call, args);
      }
      return explain(call);
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return console.report(Failure.atStart(e));
    } finally {
      finished.countDown();
    }
  }

  /** Does not ask the parser, so that the answer is known even if that refuses the words. */
  private static boolean asksForJson(List<String> words) {
    int endOfOptions = words.contains("--") ? words.indexOf("--") : words.size();
    return words.subList(0, endOfOptions).contains(CommonOptions.JSON.name());
  }

  /**
   * For Ctrl-C and SIGTERM: lets a script run its finally part and a capture finish its file, and
   * closes the board, which puts the registers back after any job. A job then gets a moment to
   * report, and a server to answer.
   */
  public void stop() {
    scripts.stop();
    Board open = board;
    try {
      boolean recorded = Recording.finishAll();
      if (open != null) {
        open.close();
      }
      if (ranAJob || serves || recorded) {
        boolean unused = finished.await(TIME_TO_REPORT.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (AfeException e) {
      console.fail(String.valueOf(e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private List<CommandGroup> commands() {
    List<CommandGroup> groups = new ArrayList<>(Verbs.shared());
    groups.add(
        new CommandGroup(
            "Other ways in",
            List.of(
                new RunVerb(console, scripts),
                new ShellVerb(console),
                ServeVerb.serve(console, this::port),
                ServeVerb.ui(console, this::port),
                new CompletionVerb(this::commands))));
    return groups;
  }

  private PortChoice port() {
    return Objects.requireNonNull(chosenPort);
  }

  private int explain(Call call) {
    if (call.has(CommonOptions.VERSION)) {
      String version = Afe.class.getPackage().getImplementationVersion();
      console.out.println("afe " + Objects.requireNonNullElse(version, "(not packaged)"));
    } else if (call.verb().isPresent()) {
      Help.print(call.verb().get(), console.out);
    } else if (call.has(CommonOptions.HELP)) {
      Help.print(commands(), console.out);
    } else if (console.json) {
      Help.print(commands(), console.err);
      throw AfeException.invalid("No command was given. Name one; 'afe --help' lists them.");
    } else {
      Help.print(commands(), console.err);
      return Report.BAD_INPUT;
    }
    return Report.DONE;
  }

  private int execute(Verb verb, Call call, String[] args) {
    console.verbose = call.has(CommonOptions.VERBOSE);
    LogSink.start(console::note, console.verbose);
    PortChoice port =
        new PortChoice(
            setting(call, CommonOptions.PORT, "AFE_PORT"),
            call.value(CommonOptions.RECORD).orElse(null),
            args,
            bridges);
    chosenPort = port;
    serves = verb instanceof ServeVerb;
    Board opened = Board.opening(port);
    opened.addListener(this::noteJob);
    board = opened;
    try {
      Report report;
      try (opened) {
        ExtraJars.load(environment.getOrDefault(ExtraJars.VARIABLE, ""));
        Optional<Chip<?>> chip = setting(call, CommonOptions.CHIP, "AFE_CHIP").map(Chips::named);
        report =
            verb.parse(
                    new Arguments(
                        call.operands(),
                        withEnvironment(call),
                        chip,
                        Path.of(""),
                        console,
                        new HashSet<>()))
                .runAlone(new CommandContext(opened, console::progress));
      }
      console.print(report);
      if (StandardStreams.hasLostOutput(console.out)) {
        throw new AfeException(
            AfeException.Kind.FILE,
            "Cannot write to standard output, so the result is cut short. Check that its disk has"
                + " room."
                + Report.whatStays(opened));
      }
      if (port.recordedNothing()) {
        console.note("warning: This command opened no bridge, so nothing was recorded.");
      }
      return report.status();
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return console.report(Failure.of(e, opened));
    }
  }

  /** The command's options, with those that variables stand for. */
  private Map<String, String> withEnvironment(Call call) {
    Map<String, String> options = new HashMap<>(call.options());
    setting(call, CommonOptions.PORT, "AFE_PORT")
        .ifPresent(port -> options.put(CommonOptions.PORT.name(), port));
    setting(call, CameraOptions.SOURCE, "AFE_SOURCE")
        .ifPresent(source -> options.put(CameraOptions.SOURCE.name(), source));
    if (call.has(CameraOptions.SOURCE) && call.has(ImagingOptions.CAPTURE_CMD)) {
      throw AfeException.invalid(
          "--source and --capture-cmd both say where pixels come from. Keep one.");
    }
    return options;
  }

  private void noteJob(BoardEvent event) {
    if (event.kind() == BoardEvent.Kind.JOB_STARTED) {
      ranAJob = true;
    }
  }

  private Optional<String> setting(Call call, Syntax.Option option, String variable) {
    return Optional.ofNullable(call.value(option).orElse(environment.get(variable)))
        .filter(value -> !value.isBlank());
  }
}
