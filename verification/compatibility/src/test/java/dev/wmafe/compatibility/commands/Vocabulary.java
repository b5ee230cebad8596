package dev.wmafe.compatibility.commands;

import dev.wmafe.compatibility.Afe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The commands and their flags, as {@code afe completion} lists them.
 *
 * @param flags of each command; one that takes a value ends in "="
 */
record Vocabulary(Map<String, List<String>> flags) {
  /** Stands for the flags that come before any command. */
  static final String NO_COMMAND = "";

  private static final Pattern FUNCTION =
      Pattern.compile(
          "^function _picocli_afe(?:_(\\w+))?\\(\\).*?flag_opts=\"(.*?)\".*?arg_opts=\"(.*?)\"",
          Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern FLAG = Pattern.compile("-[\\w-]+");

  static Vocabulary of(Afe afe, Path folder) {
    Matcher function =
        FUNCTION.matcher(afe.run(folder, "afe completion").orFail("afe completion fails."));
    Map<String, List<String>> flags = new TreeMap<>();
    while (function.find()) {
      List<String> all = new ArrayList<>(names(function.group(2)));
      names(function.group(3)).forEach(name -> all.add(name + "="));
      flags.put(function.group(1) == null ? NO_COMMAND : function.group(1), all);
    }
    if (flags.size() < 2) {
      throw new IllegalStateException(
          "No command was found in 'afe completion'. If its form has changed, adapt Vocabulary.");
    }
    return new Vocabulary(flags);
  }

  List<String> commands() {
    return flags.keySet().stream().filter(name -> !name.equals(NO_COMMAND)).toList();
  }

  List<String> lostIn(Vocabulary today) {
    List<String> lost = new ArrayList<>();
    flags.forEach(
        (command, own) -> {
          String name = ("afe " + command).strip();
          if (today.flags.containsKey(command)) {
            own.stream()
                .filter(flag -> !today.flags.get(command).contains(flag))
                .forEach(flag -> lost.add(name + " has lost " + flag));
          } else {
            lost.add(name + " is lost");
          }
        });
    return lost;
  }

  private static List<String> names(String list) {
    return FLAG.matcher(list).results().map(MatchResult::group).toList();
  }
}
