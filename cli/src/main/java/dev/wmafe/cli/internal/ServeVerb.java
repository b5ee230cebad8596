package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.remote.shared.RunningServer;
import dev.wmafe.remote.shared.ServerFiles;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.web.shared.BenchServer;
import dev.wmafe.web.shared.PageWarnings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** {@code afe serve} and {@code afe ui}, which are one server with two greetings. */
record ServeVerb(
    String name, Syntax about, String greeting, Console console, Supplier<PortChoice> port)
    implements Verb {
  private static final Syntax.Option LISTEN =
      new Syntax.Option(
          "--listen", "PORT", "The TCP port, on loopback. Default: 0, which picks a free one.");
  private static final int LAST_PORT = 65_535;
  private static final Duration LOOK_FOR_THE_OTHER = Duration.ofMillis(500);

  static Verb serve(Console console, Supplier<PortChoice> port) {
    return new ServeVerb(
        "serve",
        Syntax.of(
            "Share the board between commands, Python, Java and the bench page.",
            "It prints its address and token, and runs until Ctrl-C. Meanwhile every command for"
                + " this port goes through it, and /api/v1/openapi.json describes its HTTP API."),
        "Commands for this board now go through this server, and that address opens its page.",
        console,
        port);
  }

  static Verb ui(Console console, Supplier<PortChoice> port) {
    return new ServeVerb(
        "ui",
        Syntax.of(
            "Serve the bench page: every setting, plots and calibration in a browser.",
            "It prints the address to open, and runs until Ctrl-C. It is the same server as 'afe"
                + " serve'."),
        "Open that address in a browser.",
        console,
        port);
  }

  @Override
  public Syntax syntax() {
    return ImagingOptions.withCamera(about.with(LISTEN));
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    int tcpPort = arguments.option(LISTEN, ServeVerb::tcpPort).orElse(0);
    CameraOptions options = ImagingOptions.camera(arguments, chip);
    PageWarnings warnings = new PageWarnings();
    return context ->
        LogSink.alsoTo(warnings::add, () -> run(context, chip, options, tcpPort, warnings));
  }

  private Report run(
      CommandContext context,
      Chip<?> chip,
      CameraOptions options,
      int tcpPort,
      PageWarnings warnings) {
    Board board = context.board();
    CountDownLatch closed = new CountDownLatch(1);
    board.addListener(
        event -> {
          if (event.kind() == BoardEvent.Kind.CLOSED) {
            closed.countDown();
          }
        });
    try {
      Optional<RunningServer> other = port.get().server();
      if (other.isEmpty()) {
        Optional<Camera> found = Camera.find(options, chip, context, true);
        try (Camera camera = found.orElse(null)) {
          found.ifPresent(Camera::requireLampPins);
          serve(
              board,
              chip,
              new BenchServer(board, chip, Optional.ofNullable(camera), tcpPort, warnings),
              closed);
        }
      } else if (!Camera.isAsTheServerHasIt(options, board)
          || (tcpPort != 0 && tcpPort != other.get().tcpPort())) {
        throw new AfeException(
            AfeException.Kind.BUSY,
            "This port is in use by "
                + other.get()
                + ". Stop that, or leave out --listen and the options for pixels to use it.");
      } else {
        board.registers(chip); // refuses another chip or other options, as for any command
        follow(other.get(), closed);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Report.NOTHING;
  }

  private void serve(Board board, Chip<?> chip, BenchServer server, CountDownLatch closed)
      throws InterruptedException {
    try (server) {
      server.silence().ifPresent(why -> console.note("warning: " + why));
      RunningServer running =
          new RunningServer(
              server.tcpPort(),
              server.token(),
              ProcessHandle.current().pid(),
              chip.name(),
              port.get().text(),
              board.bridge().id());
      ServerFiles.Listing listing = list(running);
      try (listing) {
        announce(running);
        console.note(
            (name.equals("serve") && running.bridge().matches("(?i)mock:(\\?.*)?")
                    ? "mock: is a new board for each command, so reach this one with --port server:"
                        + running.tcpPort()
                        + "."
                    : greeting)
                + " Ctrl-C stops the server.");
        closed.await();
      }
    }
  }

  private ServerFiles.Listing list(RunningServer running) {
    try {
      return ServerFiles.publish(running);
    } catch (AfeException e) {
      console.note("warning: Commands will not find this server. " + e.getMessage());
      return () -> {};
    }
  }

  /** Stands in for the server that has the port, for as long as that runs. */
  private void follow(RunningServer other, CountDownLatch closed) throws InterruptedException {
    announce(other);
    console.note("That is " + other + ", which had the port already. Ctrl-C leaves it running.");
    while (!closed.await(LOOK_FOR_THE_OTHER.toMillis(), TimeUnit.MILLISECONDS)) {
      if (!ServerFiles.running().contains(other)) {
        throw new AfeException(
            AfeException.Kind.UNPLUGGED,
            "That server has stopped. Run this again to start another.");
      }
    }
  }

  private void announce(RunningServer server) {
    String address = server.url() + "/?token=" + server.token();
    console.print(
        Report.of(
            List.of(address),
            () ->
                new Json()
                    .put("chip", server.chip())
                    .put("address", address)
                    .put("url", server.url())
                    .put("token", server.token())
                    .put("pid", server.pid())));
  }

  private static int tcpPort(String text) {
    int port = Numbers.parseDigits(text, 10).orElse(-1);
    if (port < 0 || port > LAST_PORT) {
      throw AfeException.invalid(
          Names.quote(text) + " is not a TCP port. Give 0 to " + LAST_PORT + ".");
    }
    return port;
  }
}
