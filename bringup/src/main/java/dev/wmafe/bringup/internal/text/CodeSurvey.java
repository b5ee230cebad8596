package dev.wmafe.bringup.internal.text;

import dev.wmafe.bringup.internal.text.CodeTokens.Token;
import dev.wmafe.bringup.internal.text.CodeWalker.Call;
import dev.wmafe.bringup.internal.text.CodeWalker.Place;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds what in some code could be the writes, and chooses if there is no doubt. */
final class CodeSurvey implements CodeWalker.Listener {
  private static final int MOST_NAMES = 20_000;
  private static final int MOST_LISTED = 12;
  private static final Pattern WRITES = Pattern.compile("(?i)write|wr|put|set|send|poke");
  private static final Pattern DOES_NOT_WRITE =
      Pattern.compile(
          "(?i)(?<!th)read|(?<![a-z])(?:rd|get|pin)|gpio|digital|analogwrite|delay|sleep|wait|range"
              + "|print|log(?![a-z])|assert|expect|check|verify|mem(?:set|cpy)|update|mask|bits?$");

  /** An array, or the calls of one function, within one function or outside any. */
  record Candidate(boolean isArray, String name, String function) {
    String describe() {
      return (isArray ? "the array" + (name.isEmpty() ? "" : " " + name) : "the calls of " + name)
          + (function.isEmpty() ? "" : " in " + function);
    }
  }

  private static final class Tally {
    int firstLine;
    int secondLine;
    int count;
    boolean hasNumbers;
    boolean likely;
  }

  private final Source source;
  private final Map<Candidate, Tally> tallies = new LinkedHashMap<>();

  CodeSurvey(Source source) {
    this.source = source;
  }

  @Override
  public void call(Call call) {
    Tally tally = count(new Candidate(false, call.name(), call.place().function()), call.place());
    tally.hasNumbers |= call.numbers() > 1;
    tally.likely =
        tally.likely
            || tally.hasNumbers
            || (call.arguments().size() > 1
                && (call.numbers() > 0 || WRITES.matcher(call.name()).find())
                && call.arguments().stream().noneMatch(each -> each.toString().startsWith("\""))
                && !DOES_NOT_WRITE.matcher(call.name()).find());
  }

  @Override
  public boolean readArray(String name, Token open, Place place) {
    return false;
  }

  @Override
  public void skippedArray(String name, Place place, boolean continued) {
    Candidate array = new Candidate(true, name, place.function());
    if (!continued || !tallies.containsKey(array)) {
      Tally tally = count(array, place);
      tally.hasNumbers = true;
      tally.likely = true;
    }
  }

  @Override
  public void jump(Token keyword, Place place) {}

  @Override
  public void other(Token first, int numbers, Place place) {}

  private Tally count(Candidate candidate, Place place) {
    Tally tally = tallies.computeIfAbsent(candidate, each -> new Tally());
    tally.firstLine = tally.count == 0 ? place.line() : tally.firstLine;
    tally.secondLine = ++tally.count == 2 ? place.line() : tally.secondLine;
    if (tallies.size() > MOST_NAMES) {
      throw source.problem(
          place.line(),
          "This is over the limit of 20,000 functions and arrays. Keep only the writes.");
    }
    return tally;
  }

  /** The one candidate that has all the picked names. */
  Candidate choose(Set<String> picked) {
    Set<String> writers =
        tallies.keySet().stream()
            .filter(each -> tallyOf(each).hasNumbers)
            .map(Candidate::name)
            .collect(Collectors.toSet());
    // How a function that is given the numbers passes them on is its own business.
    List<Candidate> all =
        tallies.keySet().stream()
            .filter(
                each ->
                    tallyOf(each).hasNumbers
                        || (tallyOf(each).likely
                            && (each.function.isEmpty() || !writers.contains(each.function))))
            .toList();
    if (all.isEmpty()) {
      throw source.problem(
          0,
          "There are no writes in this code. It needs an array of pairs, or calls such as"
              + " write(0x01, 0x23).");
    }
    List<Candidate> left =
        all.stream().filter(each -> picked.stream().allMatch(name -> has(each, name))).toList();
    if (left.isEmpty()) {
      throw source.problem(
          0,
          "No writes go by the name "
              + Names.quote(String.join(",", picked))
              + ". For "
              + Term.FUNCTION
              + " there are "
              + list(all)
              + ".");
    }
    Candidate chosen = left.get(0);
    Tally tally = tallyOf(chosen);
    if (left.size() > 1) {
      throw source.problem(
          tallyOf(left.get(1)).firstLine,
          "More than one array or function could hold the writes: "
              + list(left)
              + ". Name one with "
              + Term.FUNCTION
              + (picked.isEmpty()
                  ? "."
                  : ", or narrow it down with two names, such as a call and the function that holds"
                      + " it, with a comma between."));
    }
    if (chosen.isArray && tally.count > 1) {
      throw source.problem(
          tally.secondLine, "This array is given a second time. Keep one array of that name.");
    }
    if (!chosen.isArray
        && picked.stream().noneMatch(name -> isCalled(chosen.name, name))
        && DOES_NOT_WRITE.matcher(chosen.name).find()) {
      throw source.problem(
          tally.firstLine,
          "By its name, "
              + chosen.name
              + " does not write a whole register. If it does, name it with "
              + Term.FUNCTION
              + ".");
    }
    return chosen;
  }

  /** The functions and macros of this file that lead to a call of one function. */
  Set<String> callersOf(String name, Map<String, String> macros) {
    Map<String, Set<String>> callers = new HashMap<>();
    tallies
        .keySet()
        .forEach(
            each ->
                callers
                    .computeIfAbsent(member(each.name), key -> new HashSet<>())
                    .add(each.function));
    Pattern word = Pattern.compile("\\b[A-Za-z_]\\w*+");
    macros.forEach(
        (macro, text) ->
            word.matcher(text)
                .results()
                .forEach(
                    used ->
                        callers.computeIfAbsent(used.group(), key -> new HashSet<>()).add(macro)));
    Set<String> found = new HashSet<>();
    for (Deque<String> next = new ArrayDeque<>(List.of(name)); !next.isEmpty(); ) {
      callers.getOrDefault(member(next.pop()), Set.of()).stream()
          .filter(caller -> !caller.isEmpty() && found.add(member(caller)))
          .forEach(next::push);
    }
    return found;
  }

  /** The write in {@code self.afe.write}. */
  static String member(String name) {
    int start =
        Math.max(name.lastIndexOf('.'), Math.max(name.lastIndexOf('>'), name.lastIndexOf(':')));
    return name.substring(start + 1);
  }

  private static boolean has(Candidate candidate, String name) {
    return isCalled(candidate.name, name) || isCalled(candidate.function, name);
  }

  private static boolean isCalled(String full, String name) {
    return full.equals(name) || member(full).equals(name);
  }

  private Tally tallyOf(Candidate candidate) {
    return tallies.getOrDefault(candidate, new Tally());
  }

  private String list(List<Candidate> candidates) {
    return candidates.stream()
            .limit(MOST_LISTED)
            .map(
                each ->
                    each.describe()
                        + " ("
                        + (each.isArray
                            ? ""
                            : Numbers.count(tallyOf(each).count, "call") + " from ")
                        + "line "
                        + tallyOf(each).firstLine
                        + ")")
            .collect(Collectors.joining(", "))
        + (candidates.size() > MOST_LISTED ? " and more" : "");
  }
}
