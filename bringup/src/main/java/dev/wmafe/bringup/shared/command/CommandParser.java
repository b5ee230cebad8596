package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one parser of the command line, scripts and the shell.
 *
 * <p>An option is {@code --name}, {@code --name VALUE}, {@code --name=VALUE} or a single letter.
 * Any other word is an operand, even {@code -40mV} or {@code -x.toml}, and so is every word after
 * {@code --}. A request for help or the version wins over any mistake.
 */
public final class CommandParser {
  private final List<Verb> verbs;
  private final Deque<String> words;
  private final Map<String, Syntax.Option> known = new LinkedHashMap<>();
  private final List<String> operands = new ArrayList<>();
  private final Map<String, String> options = new HashMap<>();
  private final List<String> mistakes = new ArrayList<>();
  private @Nullable Verb verb;
  private Syntax syntax = Syntax.of("");
  private boolean optionsEnded;

  private CommandParser(List<Verb> verbs, List<String> words) {
    this.verbs = verbs;
    this.words = new ArrayDeque<>(words);
    CommonOptions.ALL.forEach(this::know);
    know(CommonOptions.VERSION);
  }

  /** Throws at a mistake. The call has no verb if the words are only options. */
  public static Call parse(List<Verb> verbs, List<String> words) {
    return new CommandParser(verbs, words).parse();
  }

  private Call parse() {
    while (!words.isEmpty()) {
      take(words.removeFirst());
    }
    Call call = new Call(Optional.ofNullable(verb), operands, options);
    if (verb != null) {
      countOperands(verb.name());
    }
    if (!mistakes.isEmpty() && !call.has(CommonOptions.HELP) && !call.has(CommonOptions.VERSION)) {
      throw AfeException.invalid(mistakes.get(0));
    }
    return call;
  }

  private void take(String word) {
    if (optionsEnded || !looksLikeAnOption(word)) {
      if (verb == null) {
        takeCommand(word);
      } else {
        operands.add(word);
      }
    } else if (word.equals("--")) {
      optionsEnded = true;
    } else if (word.startsWith("--")) {
      takeOption(word);
    } else {
      takeLetters(word);
    }
  }

  private static boolean looksLikeAnOption(String word) {
    return word.startsWith("--") || (word.startsWith("-") && word.matches("-[a-zA-Z]|-[vhV]+"));
  }

  private void takeCommand(String name) {
    for (Verb candidate : verbs) {
      if (candidate.name().equalsIgnoreCase(name)) {
        verb = candidate;
        syntax = candidate.syntax();
        known.remove(CommonOptions.VERSION.name());
        syntax.options().forEach(this::know);
        optionsEnded |= candidate.takesFreeText();
        return;
      }
    }
    if (name.equalsIgnoreCase("help") && mistakes.isEmpty()) {
      options.put(CommonOptions.HELP.name(), "");
    } else {
      mistakes.add(name.startsWith("-") ? noSuchOption(name) : noSuchCommand(name));
    }
  }

  private void takeLetters(String word) {
    for (char letter : word.substring(1).toCharArray()) {
      Syntax.Option flag = CommonOptions.BY_LETTER.get(letter);
      if (flag != null && known.containsKey(flag.name())) {
        options.put(flag.name(), "");
      } else {
        mistakes.add(noSuchOption("-" + letter));
      }
    }
  }

  private void takeOption(String word) {
    String[] parts = word.split("=", 2);
    Syntax.Option option = known.get(parts[0]);
    if (option == null) {
      mistakes.add(noSuchOption(parts[0]));
    } else if (option.isFlag() && parts.length > 1) {
      mistakes.add(option.name() + " takes no value. Remove it.");
    } else if (option.isFlag() || parts.length > 1) {
      put(option, option.isFlag() ? "" : parts[1]);
    } else if (words.isEmpty() || isKnownOption(words.getFirst())) {
      mistakes.add(option.name() + " needs a value: " + option.label() + ".");
    } else {
      put(option, words.removeFirst());
    }
  }

  private void put(Syntax.Option option, String value) {
    String earlier = option.repeats() ? options.get(option.name()) : null;
    options.put(
        option.name(), earlier == null ? value : earlier + Syntax.Option.BETWEEN_VALUES + value);
  }

  /** After an option that needs a value, such a word shows that the value was forgotten. */
  private boolean isKnownOption(String word) {
    return word.startsWith("-")
        && (word.matches("--|-[vhV]+") || known.containsKey(word.split("=", 2)[0]));
  }

  private void know(Syntax.Option option) {
    known.put(option.name(), option);
  }

  private void countOperands(String command) {
    Syntax.Operands allowed = syntax.operands();
    if (operands.size() < allowed.fewest()) {
      mistakes.add(command + " needs " + allowed.label() + ". " + allowed.help());
    } else if (operands.size() > allowed.most()) {
      String extra = operands.get(allowed.most());
      String takes =
          allowed.most() == 0
              ? "no arguments."
              : allowed.label() + ". Quote a name that has spaces.";
      mistakes.add(
          extra.startsWith("-") && !optionsEnded
              ? noSuchOption(extra)
              : Names.quote(extra) + " is one argument too many: " + command + " takes " + takes);
    }
  }

  private String noSuchOption(String word) {
    Set<String> names = known.keySet();
    return "There is no option "
        + Names.quote(word)
        + " here. "
        + Names.suggestion(word, names)
        + "The options are "
        + String.join(", ", names)
        + ".";
  }

  private String noSuchCommand(String word) {
    List<String> names = verbs.stream().map(Verb::name).toList();
    return "There is no command "
        + Names.quote(word)
        + " here. "
        + (word.contains("=")
            ? "Did you mean to put set before it? "
            : Names.suggestion(word, names))
        + "The commands are "
        + String.join(", ", names)
        + ".";
  }
}
