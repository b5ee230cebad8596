package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs sigrok-cli on one analyser, or on a saved session. */
final class SigrokCli {
  private static final String PROGRAM = "sigrok-cli";
  private static final int SCAN_SECONDS = 30;
  private static final int MOST_KEPT = 1 << 16;
  private static final Pattern DEVICE = Pattern.compile("(?m)^\\S.* with \\d+ channels?: (.*)$");
  private static final Pattern CHANNEL = Pattern.compile("(?m)^- (.*): logic$");
  private static final Pattern UNIT = Pattern.compile("(?m)^Logic unitsize: (\\d)$");
  private static final Pattern RATE = Pattern.compile("(?m)^Samplerate: (\\d{1,12})$");

  /**
   * What the analyser has.
   *
   * @param channels the logic channels; each is the bit of a sample that its place gives
   * @param bytesPerSample known only of a session, as is a rate above 0
   */
  record Analyser(List<String> channels, OptionalInt bytesPerSample, double samplesPerSecond) {}

  private final List<String> input;
  private final List<String> settings;
  final boolean session;

  /** {@code settings} are the device's, each as {@code key=value}. */
  SigrokCli(String driverOrFile, Optional<String> connection, List<String> settings) {
    session = driverOrFile.toLowerCase(Locale.ROOT).endsWith(".sr");
    if (session && (connection.isPresent() || !settings.isEmpty())) {
      throw AfeException.invalid("A saved session takes no settings of a device. Leave them out.");
    }
    input =
        session
            ? List.of("-i", Names.path(driverOrFile).toAbsolutePath().toString())
            : List.of("-d", driverOrFile + connection.map(where -> ":conn=" + where).orElse(""));
    this.settings = settings.isEmpty() ? List.of() : List.of("-c", String.join(":", settings));
  }

  Analyser describe() {
    Process process = start(List.of(session ? "--show" : "--scan"));
    CompletableFuture<String> errors = textOf(process.getErrorStream());
    CompletableFuture<String> output = textOf(process.getInputStream());
    try {
      if (!process.waitFor(SCAN_SECONDS, TimeUnit.SECONDS)) {
        throw failure("found nothing in " + SCAN_SECONDS + " s", "");
      }
      String text = output.join();
      Matcher device = DEVICE.matcher(text);
      List<String> channels =
          device.find()
              ? Arrays.stream(device.group(1).strip().split(" "))
                  .filter(name -> !name.matches("A\\d+") || !device.group(1).contains("D0"))
                  .toList()
              : CHANNEL.matcher(text).results().map(found -> found.group(1)).toList();
      if (channels.isEmpty()) {
        throw new AfeException(
            session ? AfeException.Kind.FILE : AfeException.Kind.NO_BRIDGE,
            (session ? "sigrok-cli cannot read " : "sigrok-cli finds no analyser for ")
                + Names.quote(input.get(1))
                + ". "
                + said(errors.join())
                + (session
                    ? "Check the path."
                    : "Check the name and the plug with 'sigrok-cli --scan'."));
      }
      return new Analyser(
          channels,
          UNIT.matcher(text)
              .results()
              .mapToInt(found -> Integer.parseInt(found.group(1)))
              .findAny(),
          RATE.matcher(text).results().mapToDouble(found -> Long.parseLong(found.group(1))).sum());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.", e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Its standard input stays open, since at its end it would stop at once with no samples. */
  Pump.Feed samples(List<String> channels) {
    List<String> arguments = new ArrayList<>(settings);
    if (!session) {
      arguments.addAll(List.of("-C", String.join(",", channels), "--continuous"));
    }
    arguments.addAll(List.of("-O", "binary"));
    Process process = start(arguments);
    CompletableFuture<String> errors = textOf(process.getErrorStream());
    return new Pump.Feed() {
      @Override
      public void pour(ByteRing ring) throws InterruptedException {
        try {
          Pump.copy(process.getInputStream(), ring);
        } catch (IOException e) {
          throw failure("could not be read", String.valueOf(e.getMessage()));
        }
        if (ring.isWanted() && (process.waitFor() != 0 || !session)) {
          throw failure("stopped by itself, as it does when the analyser overflows", errors.join());
        }
      }

      @Override
      public void stop(Thread pouring) throws InterruptedException {
        process.destroy();
        if (!process.waitFor(2, TimeUnit.SECONDS)) {
          process.destroyForcibly().waitFor();
        }
        pouring.join(TimeUnit.SECONDS.toMillis(2));
      }
    };
  }

  private Process start(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(PROGRAM));
    command.addAll(input);
    command.addAll(arguments);
    try {
      return new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new AfeException(
          AfeException.Kind.CAPTURE,
          "sigrok-cli cannot be run. Install it, and put it on the PATH.",
          e);
    }
  }

  /** Reads to the end on a thread of its own, so that a full pipe never stops the program. */
  private static CompletableFuture<String> textOf(InputStream in) {
    CompletableFuture<String> text = new CompletableFuture<>();
    Thread reader =
        new Thread(
            () -> {
              try (in) {
                byte[] kept = in.readNBytes(MOST_KEPT);
                in.transferTo(OutputStream.nullOutputStream());
                text.complete(new String(kept, StandardCharsets.UTF_8).replace("\r", ""));
              } catch (IOException closed) {
                text.complete("");
              }
            },
            "wmafe sigrok-cli");
    reader.setDaemon(true);
    reader.start();
    return text;
  }

  private static AfeException failure(String what, String errors) {
    return new AfeException(
        AfeException.Kind.CAPTURE,
        "sigrok-cli "
            + what
            + ". "
            + said(errors)
            + "Check its settings, or lower the sample rate.");
  }

  private static String said(String errors) {
    List<String> lines = errors.strip().lines().map(Names::printable).toList();
    return lines.isEmpty()
        ? ""
        : "It said: "
            + String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()))
            + " ";
  }
}
