package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A script's variables, whose names ignore case. Every value is known before the script runs, so
 * each is kept with the command from which it holds.
 */
final class Variables {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w{0,63}");
  private static final Pattern USE = Pattern.compile("\\$(\\$?)\\{([^{}$]*+)(}?)");

  private final Map<String, String> defines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> unusedDefines = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, TreeMap<Integer, String>> lets =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final boolean enabled;

  /** A plain list of commands that is given no defines has no variables: its text stays as is. */
  Variables(Map<String, String> given, boolean plainList) {
    enabled = !plainList || !given.isEmpty();
    given.forEach(
        (name, value) -> {
          if (defines.put(checkedName(name), Limits.value(value)) != null) {
            throw AfeException.invalid(name + " is defined twice, as names ignore case. Keep one.");
          }
        });
    unusedDefines.addAll(defines.keySet());
  }

  private static String checkedName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is not a variable's name. Use up to 64 letters, digits and _, and no digit"
              + " first.");
    }
    return name;
  }

  /** Holds from that command on, unless the name was defined from outside. */
  void let(String name, String value, int command, Nesting nesting) {
    if (ofALoop(checkedName(name), nesting).isPresent()) {
      throw AfeException.invalid(name + " is a loop's variable here. Choose another name.");
    }
    unusedDefines.remove(name);
    lets.computeIfAbsent(name, first -> new TreeMap<>()).put(command, Limits.value(value));
  }

  /** A loop may not hide another variable, since a define would then be ignored in silence. */
  void requireFree(String name, Nesting nesting) {
    if (ofALoop(checkedName(name), nesting).isPresent()
        || lets.containsKey(name)
        || defines.containsKey(name)) {
      throw AfeException.invalid(
          name + " has a value already. Choose another name for the loop's variable.");
    }
  }

  /** A misspelt define would otherwise leave the script's own value in force. */
  void requireDefinesUsed() {
    if (!unusedDefines.isEmpty()) {
      String name = unusedDefines.iterator().next();
      throw AfeException.invalid(
          name
              + " is defined, but the script has no such variable. "
              + Names.suggestion(name, lets.keySet())
              + "Correct the name, or leave it out.");
    }
  }

  /** The variables as they are at one command. */
  Scope at(int command, Nesting nesting) {
    return new Scope(command, nesting);
  }

  private static Optional<String> ofALoop(String name, Nesting nesting) {
    return nesting.passes().stream()
        .filter(pass -> pass.variable().equalsIgnoreCase(name))
        .map(Nesting.Pass::value)
        .findFirst();
  }

  final class Scope {
    private final int command;
    private final Nesting nesting;

    private Scope(int command, Nesting nesting) {
      this.command = command;
      this.nesting = nesting;
    }

    /** Each word stays one word, whatever is in the values. Only an echo may have unknown names. */
    List<String> fill(List<String> words) {
      boolean echo = !words.isEmpty() && words.get(0).equalsIgnoreCase("echo");
      List<String> filled = new ArrayList<>();
      for (String word : words) {
        filled.add(fill(word, !echo));
      }
      for (String word : unusedDefines.isEmpty() ? List.<String>of() : words) {
        namesIn(word).forEach(unusedDefines::remove);
      }
      return filled;
    }

    /** A line with its values in place, for reports. */
    String show(String line) {
      return fill(line, false);
    }

    /** What the meaning of a line depends on, beside its text. */
    List<Optional<String>> valuesIn(String line) {
      return mayHaveNames(line) ? namesIn(line).stream().map(this::value).toList() : List.of();
    }

    private boolean mayHaveNames(String text) {
      return enabled && text.contains("${");
    }

    private List<String> namesIn(String text) {
      return USE.matcher(text)
          .results()
          .filter(use -> use.group(1).isEmpty())
          .map(use -> use.group(2))
          .toList();
    }

    private String fill(String text, boolean strictly) {
      if (!mayHaveNames(text)) {
        return text;
      }
      return USE.matcher(text)
          .replaceAll(
              use -> {
                if (!use.group(1).isEmpty()) {
                  return Matcher.quoteReplacement(use.group().substring(1));
                }
                Optional<String> value =
                    use.group(3).isEmpty() ? Optional.empty() : value(use.group(2));
                if (value.isEmpty() && strictly) {
                  throw unknown(use.group(), use.group(2), !use.group(3).isEmpty());
                }
                return Matcher.quoteReplacement(value.orElse(use.group()));
              });
    }

    private Optional<String> value(String name) {
      return ofALoop(name, nesting)
          .or(() -> Optional.ofNullable(defines.get(name)))
          .or(
              () ->
                  Optional.ofNullable(lets.get(name))
                      .map(values -> values.floorEntry(command))
                      .map(Map.Entry::getValue));
    }

    private AfeException unknown(String use, String name, boolean closed) {
      List<String> known = new ArrayList<>(defines.keySet());
      lets.keySet().stream().filter(each -> value(each).isPresent()).forEach(known::add);
      nesting.passes().forEach(pass -> known.add(pass.variable()));
      return AfeException.invalid(
          Names.quote(use)
              + (closed && NAME.matcher(name).matches()
                  ? " has no value here. "
                      + Names.suggestion(name, known)
                      + "Give it one with an earlier 'let', or define it for the run."
                  : " is not a variable. Write ${NAME}, with no spaces or arithmetic.")
              + " For the text itself, write $${.");
    }
  }
}
