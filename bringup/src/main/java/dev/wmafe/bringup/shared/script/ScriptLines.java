package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.script.Unrolled.Command;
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
  /**
   * The same text means another thing with other values, in another folder, and once a file has
   * been saved or the chip has been named.
   */
  private record Key(String text, List<Optional<String>> values, Path folder, int parserVersion) {
    Key(Command command, LineParser parser) {
      this(
          command.text(),
          command.scope().valuesIn(command.text()),
          command.folder(),
          parser.version());
    }
  }

  private static final int BYTES_PER_STEP = 2000;
  private static final int BYTES_PER_LETTER = 20;

  private final Unrolled commands;
  private final Map<Key, Step> kept = new HashMap<>();

  /** The parser as it was before a command, for each command at which it had changed. */
  private final TreeMap<Integer, LineParser> parsers = new TreeMap<>();

  private long room = Runtime.getRuntime().maxMemory() / 8;

  ScriptLines(Unrolled commands) {
    this.commands = commands;
  }

  /** Parses a command for the first time. Each must come after the one before it. */
  Step parseNext(int index, LineParser parser) {
    Command command = commands.get(index);
    Key key = new Key(command, parser);
    if (parsers.isEmpty() || parsers.lastEntry().getValue().version() != key.parserVersion) {
      parsers.put(index, parser.copy());
    }
    Step step = kept.get(key);
    if (step == null) {
      Call call = call(command, parser);
      step = parser.step(call, command.folder(), command.place().loop());
      if (!call.verb().orElseThrow().usesLoopVariables() && makeRoom(command, call)) {
        kept.put(key, step);
      }
    }
    return step;
  }

  private static Call call(Command command, LineParser parser) {
    return parser.call(command.scope().fill(LineParser.words(command.text())));
  }

  /** A step holds little more than the files that it names. One that read a pipe is always kept. */
  private boolean makeRoom(Command command, Call call) {
    Path folder = command.folder();
    long bytes =
        BYTES_PER_STEP + (long) BYTES_PER_LETTER * command.scope().show(command.text()).length();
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
    return commands.size();
  }

  int firstOfFinally() {
    return commands.firstOfFinally();
  }

  Place place(int index) {
    return commands.get(index).place();
  }

  /** With the values of its variables in place. */
  String text(int index) {
    Command command = commands.get(index);
    return command.scope().show(command.text()).strip();
  }

  Step step(int index) {
    Command command = commands.get(index);
    LineParser parser = Objects.requireNonNull(parsers.floorEntry(index)).getValue();
    Step step = kept.get(new Key(command, parser));
    return step != null
        ? step
        : parser.copy().step(call(command, parser), command.folder(), command.place().loop());
  }
}
