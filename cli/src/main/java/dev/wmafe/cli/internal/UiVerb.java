package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.web.shared.BenchServer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;

/** {@code afe ui}. */
record UiVerb(Console console) implements Verb {
  private static final Syntax.Option LISTEN =
      new Syntax.Option(
          "--listen", "PORT", "The TCP port, on loopback. Default: 0, which picks a free one.");
  private static final int LAST_PORT = 65_535;

  @Override
  public String name() {
    return "ui";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Serve the bench page: every setting, plots and calibration in a browser.",
            "It prints the address to open, and runs until Ctrl-C.")
        .with(
            LISTEN,
            ImagingOptions.CAPTURE_CMD,
            ImagingOptions.CAPTURE_TIMEOUT,
            ImagingOptions.COLUMNS);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    int port = arguments.option(LISTEN, UiVerb::port).orElse(0);
    Optional<Function<Board, LineSource>> command = ImagingOptions.captureCommand(arguments, chip);
    return context -> {
      Board board = context.board();
      CountDownLatch closed = new CountDownLatch(1);
      board.addListener(
          event -> {
            if (event.kind() == BoardEvent.Kind.CLOSED) {
              closed.countDown();
            }
          });
      Optional<LineSource> source = command.map(each -> each.apply(board)).or(board::lineSource);
      try (BenchServer server = new BenchServer(board, chip, source, port)) {
        console.print(
            Report.of(
                List.of(server.address()),
                () -> Json.about(chip).put("address", server.address())));
        console.note("Open that address in a browser. Ctrl-C stops the server.");
        closed.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      console.json = false; // its one object has been printed
      return Report.NOTHING;
    };
  }

  private static int port(String text) {
    int port = Numbers.parseDigits(text, 10).orElse(-1);
    if (port < 0 || port > LAST_PORT) {
      throw AfeException.invalid(
          Names.quote(text) + " is not a TCP port. Give 0 to " + LAST_PORT + ".");
    }
    return port;
  }
}
