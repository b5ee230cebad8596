package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** A logic analyser's capture. Its times do not matter here, only the order of its changes. */
public abstract class LogicFile {
  /** Set beside the levels while a channel after the first two is unknown or floating. */
  public static final int UNKNOWN = 1 << 10;

  /** Takes the levels each time that they may have changed. */
  @FunctionalInterface
  public interface Listener {
    /** Bit n is the nth channel asked for. Returns whether to go on. */
    boolean levels(int bits);
  }

  final Path path;
  private final Map<String, String> renamed;

  LogicFile(Path path, Map<String, String> renamed) {
    this.path = path;
    this.renamed = renamed;
  }

  /** The reader for a file's extension, if it has one of theirs. */
  public static Optional<LogicFile> of(Path path, Map<String, String> renamed) {
    return switch (extension(path)) {
      case "vcd" -> Optional.of(new VcdFile(path, renamed));
      case "sr" -> Optional.of(new SigrokFile(path, renamed));
      case "csv", "tsv" -> Optional.of(new LogicCsvFile(path, renamed));
      default -> Optional.empty();
    };
  }

  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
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
