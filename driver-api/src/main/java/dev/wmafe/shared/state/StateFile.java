package dev.wmafe.shared.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One chip's registers and its bridge's pins, kept between commands. It is locked against others
 * while open.
 */
public final class StateFile implements AutoCloseable {
  private static final String FORMAT = "1";
  private static final String NO_CHIP = "none";
  private static final String PIN = "pin.";
  private static final String GUESSED = "guessed.";
  private static final int LARGEST = 64 * 1024;

  // On POSIX, closing a second channel to a file drops the first one's lock, so never open two.
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  /**
   * What the file holds about the chip.
   *
   * @param state the registers
   * @param trusted false if a write may have reached the chip since they were known
   * @param guessed a bit for each address that holds one of two defaults, and was not read
   */
  public record Saved(Snapshot<?> state, boolean trusted, long guessed) {
    public Saved(Snapshot<?> state, boolean trusted) {
      this(state, trusted, 0);
    }
  }

  /**
   * All that the file holds.
   *
   * @param chip empty if only pins have been used so far
   * @param pins whether each output is high, by the pin's name
   */
  public record Contents(Optional<Saved> chip, Map<String, Boolean> pins) {
    public static final Contents EMPTY = new Contents(Optional.empty(), Map.of());

    public Contents {
      pins = Map.copyOf(pins);
    }
  }

  private final Path file;
  private final FileChannel lock;

  private StateFile(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /** Locks a file, which need not exist yet. {@code owner} names its port in messages. */
  public static StateFile open(Path file, String owner) {
    if (!OPEN.add(file)) {
      throw busy(owner);
    }
    boolean opened = false;
    try {
      Files.createDirectories(file.getParent());
      FileChannel lock =
          FileChannel.open(
              file.resolveSibling(file.getFileName() + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      try {
        opened = lock.tryLock() != null;
      } finally {
        if (!opened) {
          lock.close();
        }
      }
      if (!opened) {
        throw busy(owner);
      }
      return new StateFile(file, lock);
    } catch (IOException e) {
      throw AtomicFile.failure("keep state (XDG_STATE_HOME moves it) in", file, e);
    } finally {
      if (!opened) {
        OPEN.remove(file);
      }
    }
  }

  private static AfeException busy(String owner) {
    return new AfeException(
        AfeException.Kind.BUSY,
        owner + " is in use by another program or connection. Close that one, then try again.");
  }

  public Path path() {
    return file;
  }

  /** The chip's registers, or nothing if none are saved. A damaged file is left as it is. */
  public Optional<Saved> load() {
    return loadAll().chip();
  }

  /** As {@link #load}, with the pins. */
  public Contents loadAll() {
    Properties lines = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      lines.load(new StringReader(new String(in.readNBytes(LARGEST), UTF_8).replace("\uFEFF", "")));
    } catch (NoSuchFileException e) {
      return Contents.EMPTY;
    } catch (IOException e) {
      throw AtomicFile.failure("read", file, e);
    } catch (IllegalArgumentException e) {
      throw damaged("it is not text", e);
    }
    String format = lines.getProperty("format", "").strip();
    if (!format.equals(FORMAT) && Numbers.parseDigits(format, 10).isPresent()) {
      throw new AfeException(
          AfeException.Kind.FILE,
          file
              + " has format "
              + format
              + ", from a newer release. Upgrade afe, or move the file away.");
    }
    try {
      return parse(lines);
    } catch (AfeException e) {
      throw damaged(String.valueOf(e.getMessage()), e);
    }
  }

  private static Contents parse(Properties lines) {
    line(lines, "format", FORMAT);
    Map<String, Boolean> pins = new HashMap<>();
    for (String key : lines.stringPropertyNames()) {
      if (key.startsWith(PIN)) {
        pins.put(key.substring(PIN.length()), line(lines, key, "[01]").equals("1"));
      }
    }
    String chip = line(lines, "chip", "\\w+");
    return new Contents(
        chip.equals(NO_CHIP) ? Optional.empty() : Optional.of(parse(lines, Chips.named(chip))),
        pins);
  }

  private static Saved parse(Properties lines, Chip<?> chip) {
    Map<Integer, Integer> registers = new HashMap<>();
    long guessed = 0;
    for (int address : chip.defaults().registers().keySet()) {
      registers.put(
          address, Integer.parseInt(line(lines, Numbers.hexDigits(address), "\\p{XDigit}{2}"), 16));
      guessed |= lines.containsKey(GUESSED + Numbers.hexDigits(address)) ? 1L << address : 0;
    }
    return new Saved(
        Snapshot.of(chip, registers),
        Boolean.parseBoolean(line(lines, "trusted", "true|false")),
        guessed);
  }

  private static String line(Properties lines, String key, String form) {
    String value = lines.getProperty(key, "").strip();
    if (!value.matches(form)) {
      throw AfeException.invalid("its line '" + key + "=' is missing or wrong");
    }
    return value;
  }

  private AfeException damaged(String why, Exception cause) {
    return new AfeException(
        AfeException.Kind.FILE,
        "The saved state "
            + file
            + " is damaged: "
            + why
            + ". It has been left as it is. Mend it, or move it away and reset the chip.",
        cause);
  }

  /** Replaces the file with these registers and no pins. */
  public void save(Saved saved) {
    saveAll(new Contents(Optional.of(saved), Map.of()));
  }

  public void saveAll(Contents contents) {
    AtomicFile.write(file, text(contents));
  }

  /** Does not wait for the disk: for a simulated chip, which need not outlast a power cut. */
  public void saveSimulated(Contents contents) {
    String text = text(contents);
    AtomicFile.write(file, temporary -> Files.writeString(temporary, text));
  }

  private static String text(Contents contents) {
    StringBuilder text = new StringBuilder("format=" + FORMAT + "\n");
    // Optional lines come before those that must be there, so that a file cut short is always
    // noticed.
    new TreeMap<>(contents.pins())
        .forEach((pin, high) -> text.append(PIN).append(pin).append(high ? "=1\n" : "=0\n"));
    if (contents.chip().isEmpty()) {
      text.append("chip=" + NO_CHIP + "\n");
    } else {
      Saved saved = contents.chip().get();
      for (int address : saved.state().registers().keySet()) {
        if ((saved.guessed() >> address & 1) != 0) {
          text.append(GUESSED).append(Numbers.hexDigits(address)).append("=1\n");
        }
      }
      text.append("chip=").append(saved.state().chip().name());
      text.append("\ntrusted=").append(saved.trusted()).append('\n');
      saved
          .state()
          .registers()
          .forEach((address, value) -> text.append(new Frame.Write(address, value)).append('\n'));
    }
    return text.toString();
  }

  @Override
  public void close() {
    if (lock.isOpen()) {
      try {
        lock.close();
      } catch (IOException e) {
        throw AtomicFile.failure("unlock", file, e);
      } finally {
        OPEN.remove(file);
      }
    }
  }
}
