package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Call;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommandParser;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.Verbs;
import dev.wmafe.chips.Chips;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a line of a script or of the shell into a step. */
public final class LineParser {
  /** A # starts a comment even inside a word, unless that word ends as a file's name does. */
  private static final String REST_OF_A_FILE_NAME = "#[^\\s\"']{0,255}\\.[a-zA-Z]\\w{0,7}(?!\\S)";

  private static final Pattern WORD =
      Pattern.compile(
          "\\G\\s*+(?:(#.*+|$)|\"([^\"]*+)\"|'([^']*+)'|([^\\s\"'#]++(?:"
              + REST_OF_A_FILE_NAME
              + ")?))",
          Pattern.DOTALL);
  private static final Pattern ECHO =
      Pattern.compile(
          "(?is)\\s*+echo(?:\\s++(?:\"([^\"]*+)\"\\s*+(?:#.*+)?|'([^']*+)'\\s*+(?:#.*+)?|(.*+)))?");
  private static final List<Syntax.Option> FOR_A_WHOLE_RUN =
      List.of(CommonOptions.PORT, CommonOptions.RECORD, CommonOptions.JSON, CommonOptions.VERBOSE);

  private final List<Verb> verbs;
  private final Map<String, String> defaults;
  private final Pipes pipes;
  private SavedFiles savedEarlier;
  private Optional<Chip<?>> chip;

  /** {@code defaults} are options that every line has, such as --force. */
  public LineParser(Optional<Chip<?>> chip, Map<String, String> defaults, Pipes pipes) {
    this(CommandGroup.verbsOf(Verbs.inScripts()), chip, defaults, pipes, new SavedFiles());
  }

  /** A parser whose lines cannot use standard input or output. */
  public LineParser(Optional<Chip<?>> chip, Map<String, String> defaults) {
    this(chip, defaults, Pipes.NONE);
  }

  private LineParser(
      List<Verb> verbs,
      Optional<Chip<?>> chip,
      Map<String, String> defaults,
      Pipes pipes,
      SavedFiles saved) {
    this.verbs = verbs;
    this.pipes = pipes;
    this.chip = chip;
    this.defaults = defaults;
    savedEarlier = saved;
  }

  /** A parser that reads the coming lines as this one is about to. */
  LineParser copy() {
    return new LineParser(verbs, chip, defaults, pipes, savedEarlier.copy());
  }

  /** Rises whenever a line changes how later lines are read. */
  int version() {
    return savedEarlier.size() + (chip.isPresent() ? 1 : 0);
  }

  public List<Verb> verbs() {
    return verbs;
  }

  public Optional<Chip<?>> chip() {
    return chip;
  }

  /** Forgets which files earlier lines save, once those lines have run. */
  public void forgetSaves() {
    savedEarlier = new SavedFiles();
  }

  /** Nothing for a blank line or a comment. */
  public Optional<Step> parse(String line, Path folder) {
    return call(line).map(call -> step(call, folder));
  }

  /** Takes a line apart, and reads no file. Nothing for a blank line or a comment. */
  public Optional<Call> call(String line) {
    List<String> words = words(line);
    return words.isEmpty() ? Optional.empty() : Optional.of(call(words));
  }

  Call call(List<String> words) {
    Optional<Keyword> keyword = Keyword.named(words.get(0));
    if (keyword.isPresent()) {
      throw AfeException.invalid(keyword.get().refusal());
    }
    return CommandParser.parse(verbs, words);
  }

  public Step step(Call call, Path folder) {
    return step(call, folder, Map.of());
  }

  Step step(Call call, Path folder, Map<String, String> loop) {
    if (call.verb().isEmpty() || call.has(CommonOptions.HELP) || call.has(CommonOptions.VERSION)) {
      throw AfeException.invalid(
          "This line runs no command. Name one, such as reset, with no request for help or the"
              + " version.");
    }
    for (Syntax.Option option : FOR_A_WHOLE_RUN) {
      if (call.has(option)) {
        throw AfeException.invalid(
            option.name() + " holds for a whole run. Give it on the command line, not here.");
      }
    }
    call.value(CommonOptions.CHIP).map(Chips::named).ifPresent(this::useChip);
    Map<String, String> options = new HashMap<>(defaults);
    options.putAll(call.options());
    return call.verb()
        .get()
        .parse(new Arguments(call.operands(), options, chip, folder, pipes, savedEarlier, loop));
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

  static List<String> words(String line) {
    List<String> words = split(line.replace('\u00A0', ' '));
    if (words.size() > 1 && words.get(0).matches("(\\./)?afe")) {
      words.remove(0); // pasted from a terminal
    }
    return words;
  }

  /** Quotes group words, as in a shell. A backslash is ordinary, for the sake of Windows paths. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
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
