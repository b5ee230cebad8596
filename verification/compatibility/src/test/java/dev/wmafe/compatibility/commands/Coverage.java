package dev.wmafe.compatibility.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a release has that the table of invocations does not try, and so would not guard. */
final class Coverage {
  private Coverage() {}

  /** A flag must be used in earnest, since help could list one that the parser has dropped. */
  static List<String> gaps(
      Vocabulary released, List<String> scriptCommands, List<Comparison> table) {
    List<String> gaps = new ArrayList<>();
    IntStream.rangeClosed(0, 3)
        .filter(status -> table.stream().noneMatch(each -> each.before().status() == status))
        .forEach(status -> gaps.add("no row exits " + status));
    // Status 2 or 3 could come from a command that was never understood.
    List<Comparison> accepted = table.stream().filter(each -> each.before().status() < 2).toList();
    List<String> common = released.flags().get(Vocabulary.NO_COMMAND);
    unused(common, accepted).forEach(flag -> gaps.add("no accepted row has " + flag));
    for (String command : released.commands()) {
      List<Comparison> own =
          accepted.stream().filter(each -> command.equals(commandOf(each, released))).toList();
      if (own.stream().allMatch(each -> each.releasedJson().isEmpty())) {
        gaps.add("no accepted row prints the JSON of " + command);
      }
      unused(released.flags().get(command), own)
          .filter(flag -> !common.contains(flag))
          .forEach(flag -> gaps.add("no accepted row of " + command + " has " + flag));
    }
    scriptCommands.stream()
        .filter(command -> !released.commands().contains(command))
        .filter(
            command ->
                accepted.stream().noneMatch(each -> each.row().line().contains("\\n" + command)))
        .forEach(command -> gaps.add("no accepted row pipes a line '" + command + "' to afe"));
    return gaps;
  }

  private static Stream<String> unused(List<String> flags, List<Comparison> rows) {
    return flags.stream()
        .filter(flag -> rows.stream().flatMap(Coverage::words).noneMatch(bare(flag)::equals));
  }

  private static String bare(String flag) {
    return flag.replace("=", "");
  }

  private static String commandOf(Comparison row, Vocabulary released) {
    return words(row)
        .dropWhile(word -> !word.equals("afe"))
        .filter(released.commands()::contains)
        .findFirst()
        .orElse(Vocabulary.NO_COMMAND);
  }

  private static Stream<String> words(Comparison row) {
    return Stream.of(row.row().line().split("[ =]"));
  }
}
