package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** A logic analyser's capture. */
public abstract class LogicFile {
  /** Set beside the levels while a channel after the first two is unknown or floating. */
  public static final int UNKNOWN = 1 << 10;

  /** Takes the levels each time that they may have changed. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Bit n is the nth channel asked for. Returns whether to go on.
     *
     * @param time in ticks, never less than the time before; a table with no times counts its rows
     */
    boolean levels(long time, int bits);

    /** Is called before the first levels, if the capture says how long a tick is. */
    default void tickLasts(double seconds) {}
  }

  final Input input;
  final Path path;
  private final Map<String, String> renamed;

  LogicFile(Input input, Map<String, String> renamed) {
    this.input = input;
    path = input.regularFile().orElse(Path.of(input.name()));
    this.renamed = renamed;
  }

  /** The reader for a file's extension, if it has one of theirs. */
  public static Optional<LogicFile> of(Input input, Map<String, String> renamed) {
    return switch (input.extension()) {
      case "vcd" -> Optional.of(new VcdFile(input, renamed));
      case "sr" -> Optional.of(new SigrokFile(input, renamed));
      case "csv", "tsv" -> Optional.of(new LogicCsvFile(input, renamed));
      default -> Optional.empty();
    };
  }

  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** The bytes from the start. Only a regular file can give them twice. */
  InputStream open(DoubleConsumer progress) throws IOException {
    return input.regularFile().isPresent() ? new Metered(path, progress) : input.stream(progress);
  }

  /** Reads from the start, and reports the fraction done now and then. */
  public abstract void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException;

  /** Whether this is a capture, and no other table that happens to have the extension. */
  public boolean seemsToHave(String channel) throws IOException {
    return true;
  }

  /** OP[3], op_3 and OP3 are one name. */
  static String key(String name) {
    return name.toUpperCase(Locale.ROOT).replaceAll("[\\s_\\[\\]\"]", "");
  }

  String nameInFile(String channel) {
    return renamed.getOrDefault(channel, channel);
  }

  /** For each of the file's channels, the bits that it stands for. */
  int[] masks(List<String> inFile, List<String> channels) {
    int[] masks = new int[inFile.size()];
    List<String> keys = inFile.stream().map(LogicFile::key).toList();
    for (int bit = 0; bit < channels.size(); bit++) {
      String name = nameInFile(channels.get(bit));
      int index = keys.indexOf(key(name));
      if (index < 0) {
        String some =
            inFile.stream()
                .filter(each -> !each.isEmpty())
                .limit(20)
                .map(Names::quote)
                .collect(Collectors.joining(", "));
        throw AfeException.invalid(
            path
                + " has no channel "
                + Names.quote(name)
                + ". It has "
                + (some.isEmpty() ? "none" : some)
                + ". Say which is which, as in "
                + Term.CHANNELS
                + " "
                + channels.get(bit)
                + "=D0.");
      }
      masks[index] |= 1 << bit;
    }
    return masks;
  }

  AfeException unreadable(String where, String why) {
    return AfeException.invalid(
        path + where + ": " + why + ". If the file was cut short, save or copy it again.");
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
