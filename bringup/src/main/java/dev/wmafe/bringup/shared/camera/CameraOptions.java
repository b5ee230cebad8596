package dev.wmafe.bringup.shared.camera;

import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.ftdi.LampPins;
import dev.wmafe.shared.plugins.SourceProviders;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.transport.Port;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The options that say where pixels come from, and how the light is switched. */
public final class CameraOptions {
  public static final Syntax.Option SOURCE =
      new Syntax.Option(
          "--source",
          "SOURCE",
          "Where pixels come from: bridge:, fifo:, sigrok:DRIVER or pipe:FILE. Default: AFE_SOURCE,"
              + " or else a mock's or a server's own.");
  public static final Syntax.Option PIXELS =
      new Syntax.Option(
          "--pixels",
          "N",
          "The pixels in a line. Default: the profile's [sensor], or the source's own, or 1024.");
  public static final Syntax.Option LAMP =
      new Syntax.Option(
          "--lamp",
          "PINS",
          "The spare pin that switches the light: D6; D6:low if low is on; or D6,D7,C0 for red,"
              + " green and blue.");
  public static final Syntax.Option SETTLE =
      new Syntax.Option("--settle", "TIME", "How long the light takes to settle. Default: 100ms.");
  public static final Syntax.Option CAPTURE_TIMEOUT =
      new Syntax.Option(
          "--capture-timeout",
          "TIME",
          "How long a source may be silent, or a program take for a line. Default: 30s.");

  /** What a script's lines inherit from its command line. */
  public static final List<Syntax.Option> ALL =
      List.of(SOURCE, PIXELS, LAMP, SETTLE, CAPTURE_TIMEOUT);

  private static final double LONGEST_SECONDS = 1e6;

  final Optional<String> source;
  final Optional<Integer> pixels;
  final Optional<LampPins> lamp;
  final Duration settling;
  final Duration timeout;
  final Optional<Function<Board, LineSource>> command;

  /** {@code command} is the user's own program, which wins over any source. */
  public CameraOptions(Arguments arguments, Optional<Function<Board, LineSource>> command) {
    this.command = command;
    source =
        arguments
            .option(SOURCE, text -> withFileIn(arguments.folder(), text))
            .filter(text -> command.isEmpty() && !text.equalsIgnoreCase("mock:"));
    pixels = arguments.option(PIXELS, text -> SensorLayout.of(count(text)).pixels());
    lamp = arguments.option(LAMP, LampPins::parse);
    settling = arguments.option(SETTLE, text -> time(text, 0)).orElse(Duration.ofMillis(100));
    timeout = timeout(arguments);
    if (arguments.has(SETTLE) && lamp.isEmpty()) {
      throw AfeException.invalid(
          "--settle is for the light that --lamp switches. Give both, or neither.");
    }
  }

  public static Duration timeout(Arguments arguments) {
    return arguments.option(CAPTURE_TIMEOUT, text -> time(text, 1)).orElse(Duration.ofSeconds(30));
  }

  /** A source's file is found as any other that its command names. */
  public static String withFileIn(Path folder, String source) {
    Port name = SourceProviders.parse(source);
    boolean isAFile =
        name.scheme().equals("pipe")
            ? !name.name().matches("-?")
            : name.scheme().equals("sigrok") && name.name().endsWith(".sr");
    String text = source.strip();
    return !isAFile
        ? text
        : name.scheme()
            + ":"
            + folder.resolve(Names.path(name.name()))
            + text.substring(name.scheme().length() + 1 + name.name().length());
  }

  public static int count(String text) {
    return Numbers.parseCode(text)
        .orElseThrow(
            () -> AfeException.invalid(Names.quote(text) + " is not a whole number. Give one."));
  }

  private static Duration time(String text, int leastMillis) {
    Quantity time =
        text.equals("0")
            ? new Quantity(0, "s")
            : Quantity.parse(text, "a time, such as 30s", "s", "ms");
    double millis = time.number() * (time.unit().equals("s") ? 1000 : 1);
    if (millis < 0 || Math.ceil(millis) < leastMillis || millis > 1000 * LONGEST_SECONDS) {
      throw AfeException.invalid("Give a time above 0, such as 30s.");
    }
    return Duration.ofMillis((long) Math.ceil(millis));
  }

  /** Whether only the port can give the pixels or the light. */
  public boolean needsAPort() {
    return lamp.isPresent()
        || source.map(name -> SourceProviders.parse(name).scheme().equals("bridge")).orElse(true);
  }

  /** The file that the source reads, if it is a pipe. */
  public Optional<Path> file() {
    return source
        .map(SourceProviders::parse)
        .filter(name -> name.scheme().equals("pipe"))
        .map(name -> Names.path(name.name()));
  }
}
