package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table with a column for each channel, and a row for each sample or each change. */
final class LogicCsvFile extends LogicFile {
  private static final int MOST_TITLE_LINES = 200;

  /** By default sigrok heads every column "logic", and names the channels in a comment. */
  private static final Pattern SIGROK_NAMES = Pattern.compile("; Channels \\(\\d+/\\d+\\): (.*)");

  private record Header(List<String> names, char delimiter) {}

  LogicCsvFile(Input input, Map<String, String> renamed) {
    super(input, renamed);
  }

  @Override
  public boolean seemsToHave(String channel) throws IOException {
    try (TextScanner text =
        new TextScanner(path.toString(), new ByteArrayInputStream(input.head()))) {
      return has(header(text, channel).names, channel);
    } catch (AfeException notATable) {
      return false;
    }
  }

  private boolean has(List<String> names, String channel) {
    return names.stream().map(LogicFile::key).anyMatch(key(nameInFile(channel))::equals);
  }

  /** The row that names the channel; failing that, the last before the numbers. */
  private Header header(TextScanner text, String channel) throws IOException {
    Header header = new Header(List.of(), ',');
    List<String> commented = List.of();
    for (int i = 0; i < MOST_TITLE_LINES && !has(header.names, channel); i++) {
      String row = text.line();
      Matcher sigrok = SIGROK_NAMES.matcher(row);
      if (sigrok.matches()) {
        commented = TextScanner.cells(sigrok.group(1), ',');
      } else if (row.isEmpty() || row.matches("[\\s\"]*+[-+]?\\d[-+\\d\\s.,;eE\"]*+")) {
        break;
      } else if (!row.startsWith("; ") && !row.startsWith("#")) {
        char delimiter = TextScanner.delimiterOf(row);
        Iterator<String> named = commented.iterator();
        header =
            new Header(
                TextScanner.cells(row, delimiter).stream()
                    .map(cell -> cell.equals("logic") && named.hasNext() ? named.next() : cell)
                    .toList(),
                delimiter);
      }
    }
    return header;
  }

  @Override
  public void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    try (TextScanner text = new TextScanner(path.toString(), open(progress))) {
      Header header = header(text, channels.get(0));
      int[] masks = masks(header.names, channels);
      long rows = 0;
      for (String row = text.line(); !row.isEmpty(); row = text.line()) {
        List<String> cells = TextScanner.cells(row, header.delimiter);
        boolean skipped =
            row.startsWith("; ") || row.startsWith("#") || cells.stream().allMatch(String::isEmpty);
        if (!skipped && !listener.levels(rows++, levels(text, cells, masks))) {
          return;
        }
      }
    }
  }

  private int levels(TextScanner text, List<String> cells, int[] masks) {
    int levels = 0;
    for (int column = 0; column < masks.length; column++) {
      String cell = column < cells.size() ? cells.get(column) : "";
      if (cell.equals("1") || cell.equals("1.0")) {
        levels |= masks[column];
      } else if (masks[column] != 0 && !cell.equals("0") && !cell.equals("0.0")) {
        throw unreadable(
            text.where(),
            "column "
                + (column + 1)
                + " has "
                + (cell.isEmpty() ? "nothing" : Names.quote(cell))
                + ", not 0 or 1");
      }
    }
    return levels;
  }
}
