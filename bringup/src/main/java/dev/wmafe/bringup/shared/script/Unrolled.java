package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.script.ScriptFile.Commands;
import dev.wmafe.bringup.shared.script.ScriptFile.KeywordLine;
import dev.wmafe.bringup.shared.script.ScriptFile.Part;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A script as one list of commands, with its loops and includes written out. It keeps runs of lines
 * and parses no command, so it is small, and a script over the {@link Limits} is refused quickly.
 */
final class Unrolled {
  /** A command, with its text as it is in the file. */
  record Command(Place place, String text, Path folder, Variables.Scope scope) {}

  /** From {@code index} on, the script's commands are this file's from {@code first} on. */
  private record Run(int index, ScriptFile file, int first, Nesting nesting) {}

  final Variables variables;

  private final Limits limits = new Limits();
  private final List<Run> runs = new ArrayList<>();
  private final Map<Path, ScriptFile> included = new HashMap<>();
  private final Set<Path> beingIncluded = new HashSet<>();
  private int size;
  private int firstOfFinally = -1;

  Unrolled(Source source, Path folder, Map<String, String> defines) {
    ScriptFile main = new ScriptFile(source, folder);
    variables = new Variables(defines, main.isPlainList());
    limits.addFile(source);
    unroll(main, main.parts, Nesting.NONE);
  }

  int size() {
    return size;
  }

  /** The index of the first command after {@code finally}, or the size if there is none. */
  int firstOfFinally() {
    return firstOfFinally < 0 ? size : firstOfFinally;
  }

  Set<Path> includedFiles() {
    return included.keySet();
  }

  Command get(int index) {
    Objects.checkIndex(index, size);
    int low = 0;
    int high = runs.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (runs.get(middle).index <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    Run run = runs.get(low);
    int command = run.first + index - run.index;
    return new Command(
        new Place(run.file.source.name(), run.file.number(command), run.nesting),
        run.file.text(command),
        run.file.folder,
        variables.at(index, run.nesting));
  }

  private void unroll(ScriptFile file, List<Part> parts, Nesting nesting) {
    for (Part part : parts) {
      if (part instanceof Commands commands) {
        add(file, commands, nesting);
      } else if (part instanceof KeywordLine line) {
        obey(file, line, new Place(file.source.name(), line.number(), nesting));
      }
    }
  }

  private void add(ScriptFile file, Commands commands, Nesting nesting) {
    if (nesting.depth() > 0) {
      new Place(file.source.name(), file.number(commands.first()), nesting)
          .run(
              () -> {
                limits.addCommands(commands.count());
                limits.addText(commands.letters());
              });
    }
    runs.add(new Run(size, file, commands.first(), nesting));
    size += commands.count();
  }

  private void obey(ScriptFile file, KeywordLine line, Place place) {
    List<String> words =
        place.get(
            () -> {
              limits.addKeywordLine();
              limits.addText(line.text().length());
              List<String> all =
                  variables.at(size, place.nesting).fill(LineParser.words(line.text()));
              return all.subList(1, all.size());
            });
    switch (line.keyword()) {
      case LET -> place.run(() -> let(words, place.nesting));
      case INCLUDE -> include(file.folder, words, place);
      case FOR -> loop(file, line.body(), words, place);
      case FINALLY -> place.run(() -> beginFinally(place.nesting));
      case END -> throw new IllegalStateException("an outline keeps no end");
    }
  }

  private void let(List<String> words, Nesting nesting) {
    // The sign may be a word of its own, or part of the word on either side.
    for (int count = 1; count <= Math.min(3, words.size()); count++) {
      String word = words.get(count - 1);
      int sign = word.indexOf('=');
      if (sign >= 0) {
        List<String> name = new ArrayList<>(words.subList(0, count - 1));
        List<String> value = new ArrayList<>(words.subList(count, words.size()));
        if (sign > 0) {
          name.add(word.substring(0, sign));
        }
        if (sign < word.length() - 1) {
          value.add(word.substring(sign + 1));
        }
        if (name.size() == 1 && value.size() == 1) {
          variables.let(name.get(0), value.get(0), size, nesting);
          return;
        }
        break;
      }
    }
    throw AfeException.invalid(
        "let needs a name, an equals sign and one value, as in let TOP = 255. Quote a value that"
            + " has spaces. There is no arithmetic.");
  }

  private void loop(ScriptFile file, List<Part> body, List<String> words, Place place) {
    List<String> values =
        place.get(
            () -> {
              if (words.size() < 3 || !words.get(1).equalsIgnoreCase("in")) {
                throw AfeException.invalid(
                    "for needs a name, 'in' and its values, as in for CODE in 0..255 step 5, or"
                        + " for C in red green blue.");
              }
              variables.requireFree(words.get(0), place.nesting);
              return LoopValues.of(words.subList(2, words.size()), limits);
            });
    Map<String, Integer> seen = new HashMap<>();
    for (String value : values) {
      Nesting.Pass pass = new Nesting.Pass(words.get(0), value, seen.merge(value, 1, Integer::sum));
      unroll(file, body, place.get(() -> place.nesting.inside(pass)));
    }
  }

  private void include(Path folder, List<String> words, Place place) {
    if (words.size() != 1) {
      throw place.blame(
          AfeException.invalid("include needs one file. Quote a name that has spaces."));
    }
    Path path = place.get(() -> folder.resolve(Names.path(words.get(0))));
    Path real = place.get(() -> realFile(path));
    if (!beingIncluded.add(real)) {
      throw place.blame(
          AfeException.invalid(
              path + " includes itself, which would never end. Remove one of these includes."));
    }
    ScriptFile file = included.computeIfAbsent(path, first -> place.get(() -> read(path)));
    Nesting.Include include = new Nesting.Include(place.file(), place.line());
    unroll(file, file.parts, place.get(() -> place.nesting.inside(include)));
    beingIncluded.remove(real);
  }

  private static Path realFile(Path path) {
    try {
      Path real = path.toRealPath();
      if (!Files.isRegularFile(real)) {
        throw AfeException.invalid(path + " is not a regular file. Name a script.");
      }
      return real;
    } catch (IOException e) {
      throw AtomicFile.failure("read", path, e);
    }
  }

  private ScriptFile read(Path path) {
    Source source = Source.read(path);
    limits.addFile(source);
    return new ScriptFile(source, Objects.requireNonNullElse(path.getParent(), Path.of("")));
  }

  private void beginFinally(Nesting nesting) {
    if (nesting.depth() > 0) {
      throw AfeException.invalid(
          "'finally' cannot be in a loop or an included file. Move it to the end of the main"
              + " script, where it can include what it needs.");
    }
    if (firstOfFinally >= 0) {
      throw AfeException.invalid("A script has one 'finally', for all the rest. Remove this one.");
    }
    firstOfFinally = size;
  }
}
