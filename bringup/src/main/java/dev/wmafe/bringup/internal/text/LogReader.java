package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a log. The numbers of a write follow a word such as "write", or in a log with no such
 * words, the time and the tags. Nothing before that point is ever taken for an address.
 */
final class LogReader {
  private static final int LONGEST_LINE = 10_000;
  private static final int MOST_WRITERS = 12;
  private static final String TIME =
      "(?:\\d{4}[-/]\\d\\d[-/]\\d\\dT?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}|(?:[A-Z][a-z]{2}"
          + " ++){1,2}\\d\\d?"
          + " (?=\\d\\d:)|\\d\\d?:\\d\\d(?::\\d\\d(?:[.:]\\d++|,\\d{3}(?!\\w))?|\\.\\d++|(?="
          + " ++\\S+[=:\\s]++\\S))(?:Z|[-+]\\d\\d:?\\d\\d|"
          + " [AP]M)?|(?:t=)?[-+]?\\d++(?:\\.\\d++(?:e-?\\d++)?(?: ?[mun\u00B5]?s\\b)?|"
          + " ?[mun\u00B5]?s\\b)|[A-Z] \\(\\d++\\)|\\[ *+\\d[-\\d:.,/ TZ+]{3,40}+(?<!,"
          + " ?\\d{1,3})])";
  private static final Pattern TIMED =
      Pattern.compile(
          "(?m)^[ \t]*+(?:<\\d>)?[\\[(\"]?[ \t]*+" + TIME + "(?![.\\d])(?!, *+[\\])\\d.]*+$)");
  private static final Pattern PREFIX =
      Pattern.compile(
          "(?:[\\s,;|\"]++|<\\d>|->|- |\\(?"
              + TIME
              + "\\)?:?|\\[[^\\]]*+]:?|<\\w++>"
              + "|(?:TRACE|DEBUG|INFO|WARN(?:ING)?)\\b:?"
              + "|(?!(?i:reg|register|addr|address|val|value|data|\\p{XDigit}{1,2}):)"
              + "[A-Za-z_][-\\w./\\[\\]]*+:)");
  private static final Pattern WORD =
      Pattern.compile(
          "->|=>|<[-=]|[=:]|[-+*/|&^~<>](?="
              + " *+\\d)|[a-zA-Z]{3,}+-\\d++|\\w++(?:[.]\\w++|-[a-zA-Z]\\w*+)*+");
  private static final Pattern NUMBER = Pattern.compile("(?i)\\d[\\w.]*+|[a-f]\\p{XDigit}h?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]");
  private static final Pattern EXPRESSION =
      Pattern.compile("\\b0[xX]\\w++ *+(?:[|&^+*]|<<) *+[\\w(~]|[|&^+=]=|\\bx\\d++\\b");
  private static final Set<String> WRITE =
      words("w wr write writes wrote writing written put set tx");
  private static final Set<String> READ =
      words("r rd read reads reading readback get got verify rx");
  private static final Set<String> FAILURE =
      words(
          "fail fails failed failure error err timeout nak nack not cannot skip skipped skipping"
              + " ignored ignoring would retry invalid");
  private static final Set<String> NOT_A_PAIR =
      words("len length size count bytes words bus cs mask bit bits times x");
  private static final Set<String> BETWEEN = words("= : <- <= -> => to into at with");
  private static final Set<String> NOISE =
      words(
          "trace debug info notice warn warning dbg inf i d v am pm s ms us ns t jan feb mar apr"
              + " may jun jul aug sep oct nov dec mon tue wed thu fri sat sun");

  private final Source source;
  private final WriteCollector collector;
  private final Set<String> picked;

  /** For each set of tags that writes, its first line and how many lines it has. */
  private final Map<String, int[]> writers = new LinkedHashMap<>();

  private final Map<String, int[]> passedOver = new LinkedHashMap<>();
  private int line;
  private int firstMarked;
  private int firstUnmarked;

  /** The first line that is no pair, but has numbers and no word that says what it does. */
  private int firstUnexplained;

  LogReader(Source source, WriteCollector collector, Set<String> picked) {
    this.source = source;
    this.collector = collector;
    this.picked = picked;
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  static boolean hasTimes(String text) {
    return TIMED.matcher(text).find();
  }

  static boolean hasWrites(String text) {
    return text.lines()
        .limit(2000)
        .filter(row -> row.length() <= LONGEST_LINE)
        .anyMatch(
            row -> {
              List<String> words = split(row);
              boolean tagged = row.substring(0, endOfPrefix(row)).matches(".*[\\]:].*");
              return words.stream().filter(LogReader::isNumber).count() > 1
                  && (tagged
                      || words.stream()
                          .anyMatch(
                              word ->
                                  says(word, WRITE)
                                      || says(word, READ)
                                      || (word.length() > 2 && Operand.namesAnAddress(word))));
            });
  }

  void read() {
    collector.enterLog();
    for (Iterator<String> rows = source.text().lines().iterator(); rows.hasNext(); ) {
      String row = rows.next();
      line++;
      if (row.length() > LONGEST_LINE) {
        throw source.problem(
            line, "This line is over a log's limit of 10,000 characters. Split it.");
      }
      readRow(withoutComment(row));
    }
    if (firstMarked > 0 && firstUnmarked > 0) {
      throw source.problem(
          firstUnmarked,
          "Other lines say whether they write or read, and this one does not. Mend it, or put #"
              + " before it.");
    }
    if (firstMarked == 0 && firstUnexplained > 0) {
      line = firstUnexplained;
      throw notAWrite();
    }
    if (writers.size() > 1 || (writers.isEmpty() && !passedOver.isEmpty())) {
      throw severalWriters();
    }
    String name = writers.keySet().stream().findFirst().orElse("");
    collector
        .taken()
        .from(
            "log", name, "the log's lines" + (name.isEmpty() ? "" : " with " + Names.quote(name)));
  }

  private static String withoutComment(String row) {
    String text = row.replace('\u00A0', ' ').strip();
    if (text.indexOf('\u001B') >= 0) {
      text = text.replaceAll("\u001B\\[[\\d;]*+m", "");
    }
    return text.contains("#") || text.contains("//")
        ? text.replaceFirst("^(?:#|//).*+|\\s(?:#|//)\\s.*+", "")
        : text;
  }

  private void readRow(String row) {
    List<String> words = split(row);
    if (words.isEmpty()) {
      return;
    }
    if (row.contains("message repeated")) {
      throw source.problem(line, "The log has folded repeated lines here. Write them out.");
    }
    int write = indexOf(words, WRITE);
    int read = indexOf(words, READ);
    List<String> message = split(row.substring(endOfPrefix(row)));
    int start = write >= 0 ? write + 1 : Math.max(0, words.size() - message.size());
    List<String> rest = words.subList(start, words.size());
    long numbers = message.stream().filter(LogReader::isNumber).count();
    boolean nothingFollows = rest.stream().noneMatch(word -> isNumber(word) || word.equals("="));
    List<String> tags = tags(words.subList(0, start));
    if (read >= 0 && write < 0) {
      firstMarked = numbers > 0 ? line : firstMarked;
      collector.taken().leaveOut(numbers > 0 ? "read" : "other line", "", line);
    } else if (write < 0 ? !mayBeAPair(rest) : nothingFollows && numbers < 2) {
      boolean unexplained =
          numbers > 1
              || rest.contains("=")
              || rest.stream().anyMatch(word -> word.startsWith("0x"));
      firstUnexplained = unexplained && firstUnexplained == 0 ? line : firstUnexplained;
      collector.taken().leaveOut("other line", "", line);
    } else if (!picked.stream().allMatch(name -> isPicked(name, tags))) {
      tally(passedOver, String.join(" ", tags));
      collector.taken().leaveOut("line", " with " + Names.quote(String.join(" ", tags)), line);
    } else if (indexOf(words, FAILURE) >= 0 || read >= 0) {
      throw source.problem(
          line,
          "This line also tells of a read or a failure, so it may not be a write that was made."
              + " Mend it, or put # before it.");
    } else if (EXPRESSION.matcher(row).region(endOfPrefix(row), row.length()).find()) {
      throw notAWrite();
    } else {
      readWrites(rest, tags, write < 0 ? "" : words.get(write));
    }
  }

  private static boolean isPicked(String name, List<String> tags) {
    List<String> wanted = split(name);
    return !wanted.isEmpty() && tags.containsAll(wanted);
  }

  /** Whether words start or end as a write does, mistyped or not. */
  private static boolean mayBeAPair(List<String> all) {
    List<String> words =
        all.stream().filter(word -> !BETWEEN.contains(word) && !isLabel(word)).toList();
    int last = words.size() - 1;
    return (last == 0 && isNumber(words.get(0)))
        || (last > 0
            && (LooseListReader.isAllNumbers(words.get(0) + " " + words.get(1))
                || (isNumber(words.get(last)) && isNumber(words.get(last - 1)))));
  }

  private void readWrites(List<String> words, List<String> tags, String verb) {
    List<Integer> at = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      if (isNumber(words.get(i))) {
        at.add(i);
      } else if (NOT_A_PAIR.contains(lower(words.get(i))) || words.get(i).matches("[-+*/|&^~<>]")) {
        throw notAWrite();
      }
    }
    if (at.isEmpty() || at.size() % 2 == 1) {
      throw notAWrite();
    }
    for (int i = 0; i < at.size(); i += 2) {
      List<String> before = words.subList(i == 0 ? 0 : at.get(i - 1) + 1, at.get(i));
      List<String> between = words.subList(at.get(i) + 1, at.get(i + 1));
      boolean known =
          between.stream().allMatch(word -> BETWEEN.contains(lower(word)) || isLabel(word));
      boolean bare = before.stream().allMatch(word -> BETWEEN.contains(word) || isLabel(word));
      // Four numbers in a row could be two writes, or one with a time and a status.
      if (!known
          || (at.size() > 2 && !between.contains("="))
          || (!bare && (i > 0 || verb.isEmpty()))) {
        throw notAWrite();
      }
      boolean valueFirst = isValueFirst(before, between, verb);
      String address = words.get(at.get(valueFirst ? i + 1 : i));
      if (verb.isEmpty() && isSpiRead(tags, address)) {
        collector.taken().leaveOut("read", "", line);
      } else {
        collector.add(line, address, words.get(at.get(valueFirst ? i : i + 1)));
      }
    }
    firstMarked = verb.isEmpty() ? firstMarked : line;
    firstUnmarked = verb.isEmpty() && firstUnmarked == 0 ? line : firstUnmarked;
    tally(writers, String.join(" ", tags));
  }

  /** An SPI decoder prints frames as they are on the wire, where a4 marks a read. */
  private static boolean isSpiRead(List<String> tags, String address) {
    return tags.stream().anyMatch(tag -> lower(tag).startsWith("spi"))
        && (Numbers.parseHex(address).orElse(0) & ~0x2F) == 0x10;
  }

  private boolean isValueFirst(List<String> before, List<String> between, String verb) {
    String first = lastLabel(before);
    String second = lastLabel(between);
    if (!first.isEmpty() || !second.isEmpty()) {
      boolean valueFirst = Operand.namesAValue(first) || Operand.namesAnAddress(second);
      if (valueFirst && (Operand.namesAnAddress(first) || Operand.namesAValue(second))) {
        throw notAWrite();
      }
      return valueFirst;
    }
    if (between.contains("->") || between.contains("=>")) {
      throw source.problem(
          line, "The arrow could point to the address or to the value. Write it as 01=23.");
    }
    return between.stream().anyMatch(word -> lower(word).matches("(in)?to|at"))
        && !says(verb, Set.of("set"));
  }

  private static String lastLabel(List<String> words) {
    return words.stream().filter(LogReader::isLabel).reduce("", (earlier, later) -> later);
  }

  private static boolean isLabel(String word) {
    return Operand.namesAnAddress(word) || Operand.namesAValue(word);
  }

  private void tally(Map<String, int[]> counts, String name) {
    if (counts.size() < MOST_WRITERS || counts.containsKey(name)) {
      counts.computeIfAbsent(name, each -> new int[] {line, 0})[1]++;
    }
  }

  private AfeException severalWriters() {
    Map<String, int[]> listed = writers.isEmpty() ? passedOver : writers;
    return source.problem(
        0,
        (writers.isEmpty()
                ? "No writes go by the name "
                    + Names.quote(String.join(",", picked))
                    + ". There are "
                : "More than one kind of line could hold the writes: ")
            + listed.entrySet().stream()
                .map(
                    each ->
                        Names.quote(each.getKey())
                            + " ("
                            + Numbers.count(each.getValue()[1], "line")
                            + " from line "
                            + each.getValue()[0]
                            + ")")
                .collect(Collectors.joining(", "))
            + ". Name one, or a word that only it has, with "
            + Term.FUNCTION
            + ".");
  }

  private AfeException notAWrite() {
    return source.problem(
        line,
        "This line is not just an address and a value, as in 'write 0x01 0x23'. Mend it, or put #"
            + " before it.");
  }

  private static List<String> tags(List<String> words) {
    return words.stream()
        .filter(
            word -> word.startsWith("0x") || (NAME.matcher(word).lookingAt() && !isNumber(word)))
        .filter(word -> !NOISE.contains(lower(word)))
        .toList();
  }

  private static int endOfPrefix(String row) {
    Matcher piece = PREFIX.matcher(row);
    int end = 0;
    while (end < row.length() && piece.region(end, row.length()).lookingAt()) {
      end = piece.end();
    }
    return end;
  }

  private static int indexOf(List<String> words, Set<String> wanted) {
    for (int i = 0; i < words.size(); i++) {
      if (says(words.get(i), wanted)) {
        return i;
      }
    }
    return -1;
  }

  /** Whether a word, or a part of one such as afe_write or writeReg, is among these. */
  private static boolean says(String word, Set<String> wanted) {
    int start = 0;
    for (int i = 0; i <= word.length(); i++) {
      boolean letter = i < word.length() && Character.isLetter(word.charAt(i));
      boolean hump =
          letter
              && i > start
              && Character.isUpperCase(word.charAt(i))
              && Character.isLowerCase(word.charAt(i - 1));
      if (!letter || hump) {
        boolean whole = start == 0 && i == word.length();
        if ((whole || i - start > 1) && wanted.contains(lower(word.substring(start, i)))) {
          return true;
        }
        start = hump ? i : i + 1;
      }
    }
    return false;
  }

  private static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches();
  }

  private static List<String> split(String row) {
    return WORD.matcher(row).results().map(MatchResult::group).toList();
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
