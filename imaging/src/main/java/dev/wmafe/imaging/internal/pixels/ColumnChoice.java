package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.internal.pixels.Heading.Meaning;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Settles which columns hold the pixels: as the user says, by the header, or by their values. */
final class ColumnChoice {
  private static final int MOST_LISTED = 12;
  private static final List<Meaning> COLOURS = List.of(Meaning.RED, Meaning.GREEN, Meaning.BLUE);

  static final List<String> TAKEN_AS =
      List.of("the pixels", "red and green", "red, green and blue");

  private final Request request;
  private final List<Column> all;
  private final String noun;

  /** {@code noun} is what the file's owner would call a column. */
  ColumnChoice(Request request, List<Column> all, String noun) {
    this.request = request;
    this.all = all;
    this.noun = noun;
  }

  /** One column, or red, green and perhaps blue. A choice that is not the plain one is noted. */
  List<Column> choose() {
    if (!request.columns.isEmpty()) {
      return asked();
    }
    List<Column> named = namedColours();
    List<Column> taken = named.isEmpty() ? withoutColourNames() : named;
    boolean assumed = named.isEmpty() && taken.size() > 1 && !taken.get(0).heading.name.isEmpty();
    if (!taken.equals(all) || assumed) {
      List<Column> left = new ArrayList<>(all);
      left.removeAll(taken);
      request.note(
          "took "
              + listed(taken)
              + " as "
              + TAKEN_AS.get(taken.size() - 1)
              + (left.isEmpty() ? "" : ", and left out " + listed(left))
              + (named.isEmpty() ? ". To take others, give " + Term.COLUMNS + "." : "."));
    }
    return taken;
  }

  /** The columns that the user named. */
  List<Column> asked() {
    List<Column> taken = new ArrayList<>();
    for (String typed : request.columns) {
      List<Column> found = called(typed);
      if (found.size() != 1) {
        throw unsettled(
            (found.isEmpty() ? "has no " : "has more than one ") + noun + " " + Names.quote(typed));
      }
      if (taken.contains(found.get(0))) {
        throw unsettled("cannot have " + listed(found) + " as two colours");
      }
      taken.add(found.get(0));
    }
    return taken;
  }

  /** A number is always a place, even where the header is 0,1,2. */
  private List<Column> called(String typed) {
    int number = Numbers.parseDigits(typed, 10).orElse(-1);
    List<Column> exact = new ArrayList<>();
    List<Column> shortened = new ArrayList<>();
    for (Column column : all) {
      if (number >= 0 ? number == column.place + 1 : column.heading.name.equalsIgnoreCase(typed)) {
        exact.add(column);
      } else if (number < 0 && column.heading.isShortened(typed)) {
        shortened.add(column);
      }
    }
    return exact.isEmpty() ? shortened : exact;
  }

  /**
   * The chip's colours if the header names each once; or red and green if nothing else is codes.
   */
  private List<Column> namedColours() {
    List<Column> taken = named(COLOURS.subList(0, request.colours));
    if (!taken.isEmpty()) {
      return taken;
    }
    List<Column> two = named(COLOURS.subList(0, 2));
    return !two.isEmpty() && meaning(all, Meaning.BLUE).isEmpty() && two.containsAll(candidates())
        ? two
        : List.of();
  }

  private List<Column> named(List<Meaning> colours) {
    List<Column> taken = new ArrayList<>();
    for (Meaning colour : colours) {
      List<Column> found = meaning(all, colour);
      if (found.size() > 1) {
        // "red" is meant, beside "red noise".
        found.removeIf(column -> !column.heading.isOneWord());
      }
      if (found.size() != 1) {
        return List.of();
      }
      taken.add(found.get(0));
    }
    return taken;
  }

  private List<Column> withoutColourNames() {
    List<Column> left = candidates();
    if (left.isEmpty()) {
      List<Column> scaled = meaning(all, Meaning.SCALED);
      throw unsettled(
          scaled.isEmpty()
              ? "has no " + noun + " of codes"
              : "has volts or scaled values in " + listed(scaled) + ", and not the chip's codes");
    }
    if (left.size() == 1) {
      return left;
    }
    if ((left.size() == 3 || left.size() == request.colours) && canBeColours(left)) {
      // A test pattern may rise evenly in all three, but an index and a wavelength do in two.
      List<Column> regular = new ArrayList<>();
      for (Column column : left) {
        if (column.isRegular()) {
          regular.add(column);
        }
      }
      boolean pattern =
          regular.size() == left.size()
              && (!left.get(0).counts() || left.get(0).first() == left.get(1).first());
      if (regular.isEmpty() || pattern) {
        return left;
      }
      throw unsettled("counts up in " + listed(regular) + ", as an index does and no colour");
    }
    throw unsettled("does not say which of its " + noun + "s are the pixels");
  }

  /** The columns but for those that are plainly no codes. */
  private List<Column> candidates() {
    if (all.size() == 1) {
      // Above one column, a title cannot be told from a header, and a ramp may be a test pattern.
      Heading heading = all.get(0).heading;
      boolean other = heading.meaning() == Meaning.SCALED || heading.meaning() == Meaning.AXIS;
      return other && heading.isOneWord() ? List.of() : all;
    }
    boolean hasCodes = !meaning(all, Meaning.CODES).isEmpty();
    List<Column> left = new ArrayList<>();
    for (Column column : all) {
      Meaning meaning = column.heading.meaning();
      boolean rises = column.counts() || (column.neverFalls() && (column.isLong() || hasCodes));
      boolean axis =
          meaning == Meaning.AXIS
              || (meaning == Meaning.AXIS_OR_CODES && rises && !isNumbered(column));
      // Text under no name may be a colour that is damaged.
      boolean label = !column.hasNumbers() && (meaning == Meaning.UNKNOWN) && all.size() != 3;
      if (!axis && !label && meaning != Meaning.SCALED) {
        left.add(column);
      }
    }
    boolean oneTooMany = left.size() == 4 || left.size() == (request.colours == 2 ? 3 : 2);
    if (oneTooMany && left.get(0).equals(all.get(0))) {
      Column first = left.get(0);
      boolean index = first.heading.meaning() == Meaning.UNKNOWN && first.isRegular();
      if (index && (first.counts() || !left.get(1).isRegular())) {
        left.remove(0);
      }
    }
    // What is left beside volts is their index, unless the header says that it is codes.
    boolean besideScaled = !meaning(all, Meaning.SCALED).isEmpty();
    return besideScaled && left.size() == 1 && meaning(left, Meaning.CODES).isEmpty()
        ? List.of()
        : left;
  }

  /** Whether it is one of a series, such as col1, col2 and col3. */
  private boolean isNumbered(Column column) {
    for (Column other : all) {
      if (!other.equals(column) && other.heading.stem().equals(column.heading.stem())) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing in the names speaks against red, green and blue in this order. */
  private boolean canBeColours(List<Column> columns) {
    boolean series = true;
    boolean silent = true;
    for (int i = 0; i < columns.size(); i++) {
      Heading heading = columns.get(i).heading;
      series &= heading.stem().equals(columns.get(0).heading.stem());
      series &= !COLOURS.contains(heading.meaning());
      silent &=
          heading.meaning() == Meaning.UNKNOWN
              || heading.meaning() == Meaning.AXIS_OR_CODES
              || heading.meaning() == COLOURS.get(i)
              || (i == 1 && heading.name.equalsIgnoreCase("b"));
    }
    return series || (silent && all.size() == columns.size());
  }

  private static List<Column> meaning(List<Column> columns, Meaning meaning) {
    List<Column> found = new ArrayList<>();
    for (Column column : columns) {
      if (column.heading.meaning() == meaning) {
        found.add(column);
      }
    }
    return found;
  }

  private String listed(List<Column> columns) {
    StringJoiner names = new StringJoiner(", ", noun + (columns.size() == 1 ? " " : "s "), "");
    for (Column column : columns.subList(0, Math.min(MOST_LISTED, columns.size()))) {
      names.add(column.toString());
    }
    return names + (columns.size() > MOST_LISTED ? " and more" : "");
  }

  /** A refusal that lists the columns. {@code predicate} follows the file's name. */
  AfeException unsettled(String predicate) {
    StringJoiner list = new StringJoiner(", ");
    for (Column column : all.subList(0, Math.min(MOST_LISTED, all.size()))) {
      String start =
          Double.isFinite(column.first())
              ? "starts " + BigDecimal.valueOf(column.first()).stripTrailingZeros().toPlainString()
              : "no number";
      list.add((column.place + 1) + " (" + (column.heading.name.isEmpty() ? start : column) + ")");
    }
    int last = all.size() - 1;
    int colours = all.size() == 2 ? 2 : request.colours;
    StringJoiner inColour =
        new StringJoiner(
                ",",
                colours == 2
                    ? ", or two in the order red, green, such as "
                    : ", or three in the order red, green, blue, such as ",
                "")
            .setEmptyValue("");
    for (int i = all.size() - colours; i >= 0 && i <= last; i++) {
      inColour.add(Integer.toString(all.get(i).place + 1));
    }
    return request.refusal(
        predicate
            + ". It has "
            + Numbers.count(all.size(), noun)
            + ": "
            + list
            + (all.size() > MOST_LISTED ? " and more" : "")
            + ". Give "
            + Term.COLUMNS
            + " with the name or number of one that holds codes, such as "
            + (all.get(last).place + 1)
            + inColour
            + (last > 0 ? "; or " + Request.MONO + " if every number is a pixel." : "."));
  }

  /**
   * Whether three long runs of codes are three colours, and not three lines of one. Their shape
   * does not say, so their levels decide, and the user is told.
   */
  static boolean areColours(Request request, double[] means) {
    double highest = Math.max(means[0], Math.max(means[1], means[2]));
    double lowest = Math.min(means[0], Math.min(means[1], means[2]));
    boolean differ = highest - lowest > 16 + highest / 50;
    request.note(
        (differ
                ? "took its three rows as red, green and blue, since their levels differ. If they"
                    + " are lines of one colour, give "
                : "took its three rows as lines of one colour, since their levels are alike. If"
                    + " they are red, green and blue, give ")
            + Term.COLUMNS
            + (differ ? " as " + Request.MONO + "." : " as 1,2,3."));
    return differ;
  }
}
