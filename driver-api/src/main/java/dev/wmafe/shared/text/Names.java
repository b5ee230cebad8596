package dev.wmafe.shared.text;

import dev.wmafe.AfeException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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

  /** The file that a user named. */
  public static Path path(String name) {
    try {
      Path path = Path.of(name);
      if (!path.isAbsolute()) {
        requireDecoded("The working folder", System.getProperty("user.dir", ""));
      }
      return path;
    } catch (InvalidPathException e) {
      throw new AfeException(
          AfeException.Kind.INVALID,
          quote(name)
              + " is not a file name: "
              + e.getReason()
              + (name.chars().allMatch(letter -> letter < 0x80)
                  ? ". Name another file."
                  : ". Run with a UTF-8 locale, such as LC_ALL=C.UTF-8."),
          e);
    }
  }

  /** Refuses text from the system in which the JVM has lost letters, as it does in the C locale. */
  public static void requireDecoded(String what, String text) {
    if (text.indexOf('\uFFFD') >= 0) {
      throw AfeException.invalid(
          what
              + " has letters that Java cannot read in this locale: "
              + quote(text)
              + ". Run with a UTF-8 locale, such as LC_ALL=C.UTF-8.");
    }
  }

  /** How a constant is typed: {@code MID_SCALE} is {@code mid_scale}, unless it says otherwise. */
  public static String of(Enum<?> constant) {
    return constant.toString().toLowerCase(Locale.ROOT);
  }

  /** The constant that the text names, whatever its case and its gaps between words. */
  public static <E extends Enum<E>> E choose(String text, List<E> constants, String what) {
    String typed = withoutGaps(text.strip());
    List<String> names = new ArrayList<>();
    for (E constant : constants) {
      if (withoutGaps(of(constant)).equalsIgnoreCase(typed)) {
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

  /** A hyphen at the start is a sign, not a gap. */
  private static String withoutGaps(String text) {
    return text.startsWith("-") ? text : text.replace("_", "").replace("-", "").replace(" ", "");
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
