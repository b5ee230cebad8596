package dev.wmafe.bringup.shared.script;

import dev.wmafe.shared.text.Names;
import java.util.Optional;

/** The words that shape a script. They are not commands, so the shell has none of them. */
enum Keyword {
  LET,
  INCLUDE,
  FOR,
  END,
  FINALLY;

  private static final Keyword[] ALL = values();

  static Optional<Keyword> named(String word) {
    for (Keyword keyword : ALL) {
      if (keyword.name().equalsIgnoreCase(word)) {
        return Optional.of(keyword);
      }
    }
    return Optional.empty();
  }

  /** Why it cannot be used where a command is wanted. */
  String refusal() {
    return "'"
        + Names.of(this)
        + "' works only at the start of a script's line: the shell runs each line at once, and has"
        + " no variables, loops, includes or finally. Put the lines in a file, and give that to"
        + " 'afe run'.";
  }
}
