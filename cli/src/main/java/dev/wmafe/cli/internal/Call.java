package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A command line, taken apart. A flag's value is empty. */
record Call(Verb verb, List<String> operands, Map<String, String> options) {
  /**
   * Takes apart a command line that is plainly right, which spares loading picocli: that would
   * double the time that most commands take. Help, mistakes and anything unusual are left to it.
   */
  static Optional<Call> ofPlain(List<Verb> verbs, String... args) {
    Verb verb = null;
    List<Syntax.Option> known = new ArrayList<>(CommonOptions.ALL);
    List<String> operands = new ArrayList<>();
    Map<String, String> options = new HashMap<>();
    for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.startsWith("-")) {
        if (!takeOption(word, words, known, options)) {
          return Optional.empty();
        }
      } else if (verb != null) {
        operands.add(word);
      } else {
        verb = named(verbs, word);
        if (verb == null) {
          return Optional.empty();
        }
        known.addAll(verb.syntax().options());
      }
    }
    if (verb == null) {
      return Optional.empty();
    }
    Syntax.Operands allowed = verb.syntax().operands();
    return operands.size() >= allowed.fewest() && operands.size() <= allowed.most()
        ? Optional.of(new Call(verb, operands, options))
        : Optional.empty();
  }

  private static @Nullable Verb named(List<Verb> verbs, String name) {
    for (Verb verb : verbs) {
      if (verb.name().equals(name)) {
        return verb;
      }
    }
    return null;
  }

  private static boolean takeOption(
      String word, Iterator<String> rest, List<Syntax.Option> known, Map<String, String> options) {
    for (Syntax.Option option : known) {
      if (option.name().equals(word) && (option.isFlag() || rest.hasNext())) {
        String value = option.isFlag() ? "" : rest.next();
        options.put(word, value);
        return !value.startsWith("-");
      }
    }
    return false;
  }
}
