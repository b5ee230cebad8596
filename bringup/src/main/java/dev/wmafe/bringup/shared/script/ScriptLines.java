package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.internal.packed.RisingInts;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.Step;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The commands of a script, in bounded memory. Lines that are alike share one step, and steps are
 * kept as far as an eighth of the heap goes. The others are parsed again each time they are needed,
 * with the files that they name.
 */
final class ScriptLines {
  record Line(int number, String text, Step step) {}

  /** The same text means another thing once a file has been saved or the chip has been named. */
  private record Key(String text, int parserVersion) {}

  private static final int BYTES_PER_STEP = 2000;
  private static final int BYTES_PER_LETTER = 20;

  private final Source source;
  private final Path folder;
  private final RisingInts starts = new RisingInts();
  private final RisingInts numbers = new RisingInts();
  private final Map<Key, Step> kept = new HashMap<>();

  /** The parser as it was before a command, for each command at which it had changed. */
  private final TreeMap<Integer, LineParser> parsers = new TreeMap<>();

  private long room = Runtime.getRuntime().maxMemory() / 8;

  ScriptLines(Source source, Path folder) {
    this.source = source;
    this.folder = folder;
  }

  /** Parses the line that starts at an index of the text. Nothing for a blank line or a comment. */
  Optional<Line> add(int start, int number, LineParser parser) {
    String text = textAt(start);
    Key key = new Key(text, parser.version());
    if (parsers.isEmpty() || parsers.lastEntry().getValue().version() != key.parserVersion) {
      parsers.put(size(), parser.copy());
    }
    Step step = kept.get(key);
    if (step == null) {
      Optional<Call> call = source.at(number, () -> parser.call(text));
      if (call.isEmpty()) {
        return Optional.empty();
      }
      step = source.at(number, () -> parser.step(call.get(), folder));
      if (makeRoom(text, call.get())) {
        kept.put(key, step);
      }
    }
    starts.add(start);
    numbers.add(number);
    return Optional.of(new Line(number, text.strip(), step));
  }

  /** A step holds little more than the files that it names. One that read a pipe is always kept. */
  private boolean makeRoom(String text, Call call) {
    long bytes = BYTES_PER_STEP + (long) BYTES_PER_LETTER * text.length();
    List<String> names =
        Stream.concat(call.operands().stream(), call.options().values().stream())
            .filter(word -> !word.isEmpty())
            .toList();
    for (String name : names) {
      File file =
          new File(name).isAbsolute()
              ? new File(name)
              : new File(folder.toAbsolutePath().toFile(), name);
      if (name.equals("-") || (file.exists() && !file.isFile() && !file.isDirectory())) {
        return true;
      }
      bytes += file.length() / 2;
    }
    boolean fits = bytes <= room;
    room -= fits ? bytes : 0;
    return fits;
  }

  int size() {
    return starts.size();
  }

  int number(int index) {
    return numbers.get(index);
  }

  String text(int index) {
    return textAt(starts.get(index)).strip();
  }

  Line get(int index) {
    String text = textAt(starts.get(index));
    int number = number(index);
    LineParser parser = Objects.requireNonNull(parsers.floorEntry(index)).getValue();
    Step step = kept.get(new Key(text, parser.version()));
    return new Line(
        number,
        text.strip(),
        step != null
            ? step
            : source.at(number, () -> parser.copy().parse(text, folder).orElseThrow()));
  }

  private String textAt(int start) {
    int end = source.text().indexOf('\n', start);
    return source.text().substring(start, end < 0 ? source.text().length() : end);
  }
}
