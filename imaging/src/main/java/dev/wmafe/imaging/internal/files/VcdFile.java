package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A value change dump. A vector such as {@code OP[7:0]} counts as OP7 to OP0; x and z read as 0.
 */
final class VcdFile extends LogicFile {
  private static final Pattern RANGE = Pattern.compile("(.*?)\\[(\\d{1,4}):(\\d{1,4})]");
  private static final Pattern TIMESCALE = Pattern.compile("(\\d+)([munpf]?)s");
  private static final int WIDEST = 64;

  VcdFile(Input input, Map<String, String> renamed) {
    super(input, renamed);
  }

  @Override
  public void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    try (TextScanner text = new TextScanner(path.toString(), open(progress))) {
      Map<String, int[]> wires = header(text, channels, listener);
      int levels = 0;
      long time = -1;
      boolean known = false;
      for (String word = text.word(); !word.isEmpty(); word = text.word()) {
        char first = word.charAt(0);
        if (first == '#') {
          long next = time(text, word, time);
          if (known && next != time && !listener.levels(Math.max(0, time), flagged(levels))) {
            return;
          }
          time = next;
        } else if (first == '$') {
          if (word.equals("$comment")) {
            untilEnd(text);
          }
        } else {
          levels = change(text, word, wires, levels);
          known = true;
        }
      }
      listener.levels(Math.max(0, time), flagged(levels));
    }
  }

  /** While reading, which channels are unknown is kept in the upper half. */
  private static int flagged(int levels) {
    return (levels & 0xFFFF) | (levels >>> 18 == 0 ? 0 : UNKNOWN);
  }

  private long time(TextScanner text, String word, long earliest) {
    try {
      long time = Long.parseLong(word, 1, word.length(), 10);
      if (time >= earliest) {
        return time;
      }
    } catch (NumberFormatException notATime) {
      throw unreadable(text.where(), Names.quote(word) + " is not a time");
    }
    throw unreadable(text.where(), "time runs backwards at " + Names.quote(word));
  }

  private int change(TextScanner text, String word, Map<String, int[]> wires, int levels)
      throws IOException {
    boolean vector = "bBrRsS".indexOf(word.charAt(0)) >= 0;
    int[] masks = wires.get(vector ? text.word() : word.substring(1));
    if (masks == null || (!vector && "01xXzZuUhHlLwW-".indexOf(word.charAt(0)) < 0)) {
      throw unreadable(text.where(), Names.quote(word) + " is not a change of any declared wire");
    }
    int next = levels;
    for (int bit = 0; bit < masks.length; bit++) {
      int at = vector ? word.length() - 1 - bit : -bit;
      // A short vector is padded with its first digit, unless that is 1.
      char digit = word.charAt(Math.min(word.length() - 1, Math.max(at, vector ? 1 : 0)));
      next &= ~(masks[bit] | masks[bit] << 16);
      if ("1hH".indexOf(digit) >= 0) {
        next |= at >= (vector ? 1 : 0) ? masks[bit] : 0;
      } else if ("0lL".indexOf(digit) < 0) {
        next |= masks[bit] << 16;
      }
    }
    return next;
  }

  /** The masks for each wire's bits, lowest first, by its identifier. */
  private Map<String, int[]> header(TextScanner text, List<String> channels, Listener listener)
      throws IOException {
    List<String> names = new ArrayList<>();
    List<Map.Entry<String, Integer>> owners = new ArrayList<>();
    Map<String, int[]> wires = new HashMap<>();
    for (String word = text.word(); !word.equals("$enddefinitions"); word = text.word()) {
      if (word.isEmpty()) {
        throw unreadable("", "it has no $enddefinitions, so it is not a whole VCD");
      }
      List<String> words =
          word.startsWith("$") && !word.equals("$end") ? untilEnd(text) : List.of();
      Matcher scale = TIMESCALE.matcher(String.join("", words));
      if (word.equals("$timescale") && scale.matches()) {
        listener.tickLasts(
            Double.parseDouble(scale.group(1))
                / Math.pow(1000, List.of("", "m", "u", "n", "p", "f").indexOf(scale.group(2))));
      }
      if (word.equals("$var") && words.size() >= 4) {
        int width = Numbers.parseDigits(words.get(1), 10).orElse(0);
        List<String> bits =
            width > WIDEST
                ? List.of()
                : bitNames(String.join(" ", words.subList(3, words.size())), width);
        wires.putIfAbsent(words.get(2), new int[bits.size()]);
        for (int bit = 0; bit < Math.min(bits.size(), wires.get(words.get(2)).length); bit++) {
          names.add(bits.get(bit));
          owners.add(Map.entry(words.get(2), bit));
        }
      }
    }
    int[] masks = masks(names, channels);
    for (int i = 0; i < masks.length; i++) {
      Objects.requireNonNull(wires.get(owners.get(i).getKey()))[owners.get(i).getValue()] |=
          masks[i];
    }
    return wires;
  }

  private static List<String> bitNames(String name, int width) {
    if (width == 1) {
      return List.of(name);
    }
    Matcher range = RANGE.matcher(name);
    boolean ranged = range.matches();
    int lowest = ranged ? Integer.parseInt(range.group(3)) : 0;
    int step = ranged && Integer.parseInt(range.group(2)) < lowest ? -1 : 1;
    String stem = ranged ? range.group(1).strip() : name;
    return IntStream.range(0, width).mapToObj(bit -> stem + (lowest + step * bit)).toList();
  }

  private static List<String> untilEnd(TextScanner text) throws IOException {
    List<String> words = new ArrayList<>();
    for (String word = text.word(); !word.isEmpty() && !word.equals("$end"); word = text.word()) {
      if (words.size() < 16) {
        words.add(word);
      }
    }
    return words;
  }
}
