package dev.wmafe.bringup.internal.text;

import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a reader took from a loose form, and what it left out. */
public final class Taken {
  private static final int MOST_LISTED = 12;

  private record Kind(String noun, String detail) {}

  private static final Kind REST = new Kind("other item", "");

  /** For each kind, how many there were and the line of the first. */
  private final Map<Kind, int[]> leftOut = new LinkedHashMap<>();

  private String form = "";
  private String name = "";
  private String origin = "";

  /** {@code origin} ends the sentence "Took 2 writes from...". */
  void from(String form, String name, String origin) {
    this.form = form;
    this.name = name;
    this.origin = origin;
  }

  /** {@code noun} takes an s in the plural, and {@code detail} follows it. */
  void leaveOut(String noun, String detail, int line) {
    Kind kind = new Kind(noun, detail);
    boolean listed = leftOut.size() < MOST_LISTED || leftOut.containsKey(kind);
    leftOut.computeIfAbsent(listed ? kind : REST, each -> new int[] {0, line})[0]++;
  }

  /** Empty for a form in which everything is a write. */
  public String form() {
    return form;
  }

  public String name() {
    return name;
  }

  public String origin() {
    return origin;
  }

  public List<String> leftOut() {
    List<String> items = new ArrayList<>();
    leftOut.forEach(
        (kind, tally) ->
            items.add(
                Numbers.count(tally[0], kind.noun)
                    + kind.detail
                    + (tally[0] == 1 ? " (line " : " (first on line ")
                    + tally[1]
                    + ")"));
    return List.copyOf(items);
  }
}
