package dev.wmafe.bringup.shared.command;

import java.util.ArrayList;
import java.util.List;

/** Commands that help lists under one heading. */
public record CommandGroup(String title, List<Verb> verbs) {
  public static List<Verb> verbsOf(List<CommandGroup> groups) {
    List<Verb> verbs = new ArrayList<>();
    for (CommandGroup group : groups) {
      verbs.addAll(group.verbs);
    }
    return verbs;
  }

  /** Each heading after a blank line, and under it each command with its summary. */
  public static List<String> describe(List<CommandGroup> groups) {
    int widest = verbsOf(groups).stream().mapToInt(verb -> verb.name().length()).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (CommandGroup group : groups) {
      lines.addAll(List.of("", group.title + ":"));
      for (Verb verb : group.verbs) {
        String gap = " ".repeat(widest - verb.name().length() + 2);
        lines.add("  " + verb.name() + gap + verb.syntax().summary());
      }
    }
    return lines;
  }
}
