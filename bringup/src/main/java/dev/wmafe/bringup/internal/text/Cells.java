package dev.wmafe.bringup.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits one line of a spreadsheet's export. */
final class Cells {
  static final String DELIMITERS = "\t;,";

  /** What a spreadsheet leaves of a failed formula. A row that starts with one is no comment. */
  static final String ERROR = "#(?:N/A|[A-Z/0]{3,}+[!?])";

  private Cells() {}

  static boolean isComment(String start) {
    return start.startsWith("#") && !start.matches("(?s)" + ERROR + ".*");
  }

  static CSVFormat.Builder format(char delimiter) {
    // With tabs, ignoring the spaces around a cell would swallow empty cells.
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(delimiter != '\t')
        .setTrailingData(true)
        .setIgnoreEmptyLines(false);
  }

  /** The cells, tidied; empty if a quote is left open. */
  static List<String> split(String line, char delimiter) {
    if (line.indexOf('"') < 0) {
      return Arrays.stream(line.split(String.valueOf(delimiter), -1)).map(Cells::tidy).toList();
    }
    try (CSVParser parser = CSVParser.parse(line, format(delimiter).get())) {
      return parser.getRecords().get(0).stream().map(Cells::tidy).toList();
    } catch (IOException | UncheckedIOException openQuote) {
      return List.of();
    }
  }

  /**
   * Without spaces, and without the '01 or ="01" by which people stop a spreadsheet eating zeros.
   */
  static String tidy(String cell) {
    String text = cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    return text.startsWith("'") ? text.replace("'", "") : text;
  }
}
