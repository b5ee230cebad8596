package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.Verbs;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a line of a script or of the shell into a step. */
public final class LineParser {
  private static final Pattern WORD =
      Pattern.compile(
          "\\G\\s*+(?:(#.*+|$)|\"([^\"]*+)\"|'([^']*+)'|([^\\s\"'#]++))", Pattern.DOTALL);
  private static final Pattern ECHO =
      Pattern.compile(
          "(?is)\\s*+echo(?:\\s++(?:\"([^\"]*+)\"\\s*+(?:#.*+)?|'([^']*+)'\\s*+(?:#.*+)?|(.*+)))?");
  private static final Syntax.Option CHIP = new Syntax.Option("--chip", "CHIP", "");
  private static final Syntax.Option FORCE = Syntax.Option.flag(Arguments.FORCE, "");

  private final Map<String, Verb> verbs = new LinkedHashMap<>();
  private final Map<String, Syntax> syntaxes = new HashMap<>();
  private final Map<String, String> defaults;
  private final Set<Path> savedEarlier = new HashSet<>();
  private Optional<Chip<?>> chip;

  /** {@code defaults} are options that every line has, such as --force. */
  public LineParser(Optional<Chip<?>> chip, Map<String, String> defaults) {
    this.chip = chip;
    this.defaults = defaults;
    Verbs.inScripts().forEach(verb -> verbs.put(verb.name(), verb));
  }

  public Collection<Verb> verbs() {
    return verbs.values();
  }

  public Optional<Chip<?>> chip() {
    return chip;
  }

  /** Forgets which files earlier lines save, once those lines have run. */
  public void forgetSaves() {
    savedEarlier.clear();
  }

  /** Nothing for a blank line or a comment. */
  public Optional<Step> parse(String line, Path folder) {
    Deque<String> words = words(line.replace('\u00A0', ' '));
    if (words.size() > 1 && words.getFirst().matches("(\\./)?afe")) {
      words.removeFirst(); // pasted from a terminal
    }
    if (words.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> options = new HashMap<>(defaults);
    while (words.size() > 1 && words.getFirst().startsWith("-")) {
      option(words, List.of(), options);
    }
    Verb verb = verb(words.isEmpty() ? "" : words.removeFirst());
    Syntax syntax = syntaxes.computeIfAbsent(verb.name(), name -> verb.syntax());
    List<String> operands = new ArrayList<>();
    while (!words.isEmpty()) {
      if (!verb.name().equals("echo") && words.getFirst().matches("--.*|-[a-zA-Z]")) {
        option(words, syntax.options(), options);
      } else {
        operands.add(words.removeFirst());
      }
    }
    if (operands.size() < syntax.operands().fewest()
        || operands.size() > syntax.operands().most()) {
      throw AfeException.invalid(
          verb.name()
              + " takes "
              + (syntax.operands().most() == 0 ? "no arguments" : syntax.operands().label())
              + ", but has "
              + Numbers.count(operands.size(), "argument")
              + ". Quote a name that has spaces.");
    }
    Optional.ofNullable(options.get(CHIP.name())).map(Chips::named).ifPresent(this::useChip);
    return Optional.of(verb.parse(new Arguments(operands, options, chip, folder, savedEarlier)));
  }

  private void useChip(Chip<?> named) {
    if (chip.isPresent() && !chip.get().equals(named)) {
      throw AfeException.invalid(
          "This line is for a "
              + named
              + ", but the connection is to a "
              + chip.get()
              + ". Use one chip throughout.");
    }
    chip = Optional.of(named);
  }

  private Verb verb(String name) {
    Verb verb = verbs.get(name.toLowerCase(Locale.ROOT));
    if (verb == null) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is not a command here. "
              + (name.contains("=")
                  ? "Did you mean to put set before it? "
                  : Names.suggestion(name, verbs.keySet()))
              + "The commands are "
              + String.join(", ", verbs.keySet())
              + ".");
    }
    return verb;
  }

  private static void option(
      Deque<String> words, List<Syntax.Option> own, Map<String, String> options) {
    String[] parts = words.removeFirst().split("=", 2);
    if (List.of("--port", "--record", "--json", "-v", "--verbose").contains(parts[0])) {
      throw AfeException.invalid(
          parts[0] + " holds for a whole run. Give it on the command line, not here.");
    }
    List<Syntax.Option> known = Stream.concat(own.stream(), Stream.of(CHIP, FORCE)).toList();
    List<String> names = known.stream().map(Syntax.Option::name).toList();
    if (!names.contains(parts[0])) {
      throw AfeException.invalid(
          "There is no option "
              + Names.quote(parts[0])
              + " here. "
              + Names.suggestion(parts[0], names)
              + "The options are "
              + String.join(", ", names)
              + ".");
    }
    Syntax.Option option = known.get(names.indexOf(parts[0]));
    if (option.isFlag() ? parts.length > 1 : parts.length == 1 && words.isEmpty()) {
      throw AfeException.invalid(
          option.name()
              + (option.isFlag()
                  ? " takes no value. Remove it."
                  : " needs a value: " + option.label() + "."));
    }
    options.put(
        option.name(), option.isFlag() ? "" : parts.length > 1 ? parts[1] : words.removeFirst());
  }

  /** Quotes group words, as in a shell. A backslash is ordinary, for the sake of Windows paths. */
  private static Deque<String> words(String line) {
    Deque<String> words = new ArrayDeque<>();
    Matcher echo = ECHO.matcher(line);
    if (echo.matches()) {
      // Free text may have apostrophes.
      String text =
          echo.group(3) != null
              ? echo.group(3).split("(^|\\s)#", 2)[0].strip()
              : echo.group(1) != null ? echo.group(1) : echo.group(2);
      words.addAll(List.of("echo", text == null ? "" : text));
      return words;
    }
    Matcher piece = WORD.matcher(line);
    StringBuilder word = null;
    while (piece.find()) {
      if (word != null
          && (piece.group(1) != null || Character.isWhitespace(line.charAt(piece.start())))) {
        words.add(word.toString());
        word = null;
      }
      if (piece.group(1) != null) {
        return words;
      }
      word = word == null ? new StringBuilder() : word;
      word.append(
          piece.group(2) != null
              ? piece.group(2)
              : piece.group(3) != null ? piece.group(3) : piece.group(4));
    }
    throw AfeException.invalid("A quote is opened and never closed. Close it.");
  }
}
