package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Frequency;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.state.StateFolder;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.PixelRanges;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps what the registers do not hold from run to run, if the bridge has a lasting name. */
final class BenchMemory {
  private static final Logger LOG = LoggerFactory.getLogger(BenchMemory.class);
  private static final String FORMAT = "1";
  private static final int LARGEST = 4096;
  private static final Set<String> KEYS =
      Set.of(
          "format",
          "mclk_hz",
          "pixel_rate_hz",
          "coupling",
          "black",
          "white",
          "dark_pixels",
          "line_by_line",
          "peak");

  record Settings(Clocks clocks, Optional<Coupling> coupling, CalibrationWish calibration) {}

  private Optional<Path> file = Optional.empty();
  private Settings kept;

  /** A file that cannot be read is left as it is, since it may be a later release's. */
  BenchMemory(Optional<String> bridge, Chip<?> chip) {
    kept = new Settings(Clocks.UNKNOWN, Optional.empty(), CalibrationWish.usual(chip));
    try {
      Optional<Path> found = bridge.map(id -> StateFolder.file("bench", id + "-" + chip.name()));
      kept = found.filter(Files::exists).map(path -> read(path, chip)).orElse(kept);
      file = found;
    } catch (AfeException e) {
      LOG.warn("Clocks and targets will not be remembered. {}", e.getMessage());
    }
  }

  Settings settings() {
    return kept;
  }

  /** A failure is only a warning: the change that led here has been made. */
  void keep(Settings settings) {
    if (settings.equals(kept)) {
      return;
    }
    kept = settings;
    try {
      file.ifPresent(this::write);
    } catch (AfeException e) {
      LOG.warn("Clocks and targets will not be remembered. {}", e.getMessage());
    }
  }

  private void write(Path path) {
    StringBuilder text = new StringBuilder("format = " + FORMAT + "\n");
    Stream.of(StateJson.setup(kept.clocks, kept.coupling), kept.calibration.json())
        .flatMap(json -> json.members().entrySet().stream())
        .filter(entry -> entry.getValue() != null)
        .forEach(entry -> text.append(entry.getKey() + " = " + entry.getValue() + "\n"));
    try {
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
    } catch (IOException e) {
      throw AtomicFile.failure("write", path, e);
    }
    AtomicFile.write(path, text.toString());
  }

  private static Settings read(Path path, Chip<?> chip) {
    Properties entries = new Properties();
    Function<String, Optional<String>> text =
        name -> Optional.ofNullable(entries.getProperty(name)).map(String::strip);
    Function<String, Optional<Frequency>> rate =
        name -> text.apply(name).map(hertz -> new Frequency(Double.parseDouble(hertz)));
    try (InputStream in = Files.newInputStream(path)) {
      entries.load(new StringReader(TextFile.decode("It", in.readNBytes(LARGEST + 1), LARGEST)));
      if (!text.apply("format").equals(Optional.of(FORMAT))
          || !KEYS.containsAll(entries.stringPropertyNames())) {
        throw AfeException.invalid("It is not of format " + FORMAT + ".");
      }
      return new Settings(
          new Clocks(rate.apply("mclk_hz"), rate.apply("pixel_rate_hz")),
          text.apply("coupling")
              .map(name -> Names.choose(name, List.of(Coupling.values()), "a coupling")),
          new CalibrationWish(
                  new Targets(
                      Integer.parseInt(text.apply("black").orElse("")),
                      Integer.parseInt(text.apply("white").orElse(""))),
                  text.apply("dark_pixels").map(PixelRanges::parse),
                  text.apply("line_by_line").map(BenchMemory::flag).orElse(false),
                  text.apply("peak").map(BenchMemory::flag).orElse(false))
              .requireWithin(chip));
    } catch (IOException e) {
      throw AtomicFile.failure("read", path, e);
    } catch (AfeException | IllegalArgumentException e) {
      throw new AfeException(
          AfeException.Kind.FILE,
          path + " is damaged, or from a later wmafe. Delete it to start afresh.",
          e);
    }
  }

  private static boolean flag(String text) {
    if (!text.matches("(?i)true|false")) {
      throw AfeException.invalid(Names.quote(text) + " is neither true nor false.");
    }
    return Boolean.parseBoolean(text);
  }
}
