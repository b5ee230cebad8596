package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.ShapedSink;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Term;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One reading of a pixel file: what was asked for, and the notes on what was taken. */
public final class Request {
  /** In place of a column: every number is a pixel of the one colour. */
  static final String MONO = "mono";

  final Input input;
  final List<String> columns;

  /**
   * How many columns a pixel in colour has: 2 if the chip converts only red and green, or else 3.
   */
  final int colours;

  final int highestCode;
  final PixelSink sink;
  final DoubleConsumer progress;
  private final List<String> notes = new ArrayList<>();

  public Request(
      Input input,
      List<String> columns,
      boolean twoColours,
      int highestCode,
      PixelSink sink,
      DoubleConsumer progress) {
    this.input = input;
    this.columns = checked(columns);
    colours = twoColours ? 2 : 3;
    this.highestCode = highestCode;
    this.sink = sink;
    this.progress = progress;
  }

  /** The names without spaces around them, if there is a possible number of them. */
  public static List<String> checked(List<String> columns) {
    List<String> names = new ArrayList<>();
    for (String column : columns) {
      names.add(column.strip());
    }
    if (names.size() > 3 || names.contains("")) {
      throw AfeException.invalid(
          "Pixels have one column, or two or three in the order red, green, blue. Give that many"
              + " names or numbers in "
              + Term.COLUMNS
              + ".");
    }
    return List.copyOf(names);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  void lineLength(long pixels) {
    if (sink instanceof ShapedSink shaped) {
      shaped.lineLength(pixels);
    }
  }

  InputStream stream() {
    return input.stream(progress);
  }

  boolean asksForMono() {
    return columns.size() == 1 && columns.get(0).equalsIgnoreCase(MONO);
  }

  void note(String sentence) {
    notes.add(input.name() + ": " + sentence);
  }

  /** {@code predicate} follows the file's name. */
  AfeException refusal(String predicate) {
    return AfeException.invalid(input.name() + " " + predicate);
  }

  AfeException refusal(long line, String sentence) {
    return AfeException.invalid(input.name() + ":" + line + ": " + sentence);
  }

  AfeException wrongLength() {
    return refusal(
        "is empty, or not as long as its shape says. If it was cut short, save it again.");
  }
}
