package dev.wmafe.internal.support;

import dev.wmafe.AfeException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Matches and shows names that users typed. */
public final class Names {
  private static final int LONGEST_SHOWN = 60;

  private Names() {}

  /** Users' text for a message: cut short, and with nothing that a terminal would act on. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text)
        + "'";
  }

  /** The text with each control character but tab replaced by a question mark. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text);
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i)) && text.charAt(i) != '\t') {
        shown.setCharAt(i, '?');
      }
    }
    return shown.toString();
  }

  /** How a constant is typed: {@code MID_SCALE} is {@code mid_scale}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The constant that the text names, in any case and with hyphens or underscores. */
  public static <E extends Enum<E>> E choose(String text, List<E> constants, String what) {
    List<String> names = new ArrayList<>();
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(text.strip().replace('-', '_'))) {
        return constant;
      }
      names.add(of(constant));
    }
    throw AfeException.invalid(
        quote(text)
            + " is not "
            + what
            + ". "
            + suggestion(text, names)
            + "Choose from "
            + String.join(", ", names)
            + ".");
  }

  /** "Did you mean ...? " for the nearest name, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> names) {
    if (typed.isEmpty() || typed.length() > LONGEST_SHOWN) {
      return "";
    }
    String wanted = typed.toLowerCase(Locale.ROOT);
    String nearest = "";
    int least = Math.max(2, wanted.length() / 3) + 1;
    for (String name : names) {
      String candidate = name.toLowerCase(Locale.ROOT);
      int distance =
          wanted.length() > 2 && candidate.startsWith(wanted) ? 1 : distance(wanted, candidate);
      if (distance < least && distance < wanted.length()) {
        least = distance;
        nearest = "Did you mean " + name + "? ";
      }
    }
    return nearest;
  }

  /** Edit distance, in which swapping two neighbours counts as one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
