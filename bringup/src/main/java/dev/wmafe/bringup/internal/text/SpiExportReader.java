package dev.wmafe.bringup.internal.text;

import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the table of an analyser's SPI decoder: a word to a frame, or two bytes to a transaction.
 */
final class SpiExportReader {
  private static final int MOST_TITLE_LINES = 200;
  private static final int LONGEST_ROW = 10_000;
  private static final int READ_BIT = 0x1000;
  private static final String MOSI =
      "(spi)?(mosi|copi|sdi)(data|words?|bytes?|value|transfer)?(hex)?";

  private final Source source;
  private final WriteCollector collector;
  private final List<Integer> transaction = new ArrayList<>();
  private List<String> header = List.of();
  private char delimiter;
  private int headerLine;
  private int mosi = -1;
  private int line;
  private int transactionLine;

  /** Counts the transactions that the table marks. */
  private int packet;

  private int firstPacket = -1;
  private int padding = -1;
  private int lastPacket;
  private boolean severalPackets;
  private boolean wide;
  private boolean hasBareNumbers;
  private boolean looksHex;
  private boolean onlyLevels = true;

  SpiExportReader(Source source, WriteCollector collector) {
    this.source = source;
    this.collector = collector;
  }

  /** Returns false, having read nothing, if no header names a MOSI column. */
  boolean read() {
    if (!findHeader()) {
      return false;
    }
    forEachWord(this::survey);
    if (onlyLevels && firstPacket >= 0) {
      throw source.problem(
          headerLine,
          "This table has the levels of the pins, not words. To explain it as a logic capture, name"
              + " SCK, SDI and SEN with "
              + Term.CHANNELS
              + ".");
    }
    if (hasBareNumbers && !looksHex && collector.isRadixOpen()) {
      throw source.problem(
          headerLine,
          "The words have no 0x, so they could be decimal. " + WriteCollector.DECIMAL_ADVICE);
    }
    forEachWord(this::take);
    endTransaction();
    collector
        .taken()
        .from(
            "spi",
            "",
            wide ? "the SPI words on MOSI" : "the SPI transactions of two bytes on MOSI");
    return true;
  }

  private boolean findHeader() {
    Iterator<String> rows = source.text().lines().iterator();
    while (rows.hasNext() && headerLine++ < MOST_TITLE_LINES) {
      String row = rows.next();
      if (row.length() > LONGEST_ROW || LooseListReader.startsLikeAWrite(row)) {
        return false;
      }
      boolean comment = row.matches("\\s*(//|/?\\*|#[^\t;,]).*") || row.contains("=");
      for (int i = 0; i < Cells.DELIMITERS.length() && !comment; i++) {
        delimiter = Cells.DELIMITERS.charAt(i);
        header = Cells.split(row, delimiter).stream().map(TableReader::letters).toList();
        mosi = column(MOSI);
        // A title or a line of code may name the pin too, but no row of words follows it.
        boolean split =
            header.size() > 1 || row.chars().noneMatch(c -> Cells.DELIMITERS.indexOf(c) >= 0);
        if (mosi >= 0
            && split
            && !row.matches(".*(\\)\\s*+[;:]?|\\w;)\\s*+(?<=[;:])|[^)]*\\([^)]*,.*")) {
          return header.size() > 1 || !rows.hasNext() || !rows.next().matches(".*[=,;\t].*");
        }
      }
    }
    return false;
  }

  private int column(String heading) {
    int found = -1;
    for (int i = header.size() - 1; i >= 0; i--) {
      if (header.get(i).matches(heading)) {
        if (found >= 0 && heading.equals(MOSI)) {
          throw source.problem(
              headerLine, "More than one column could be MOSI. Rename or remove the others.");
        }
        found = i;
      }
    }
    return found;
  }

  private void forEachWord(Consumer<String> action) {
    int id = column("(packet|transaction|transfer|frame)(id|no|number)?");
    int type = column("type");
    int name = column("name|analy[sz]er(name)?");
    // Some exports give the character too, and part binary digits into fours.
    Matcher annotated = Pattern.compile(".*\\((0x\\w++)\\)").matcher("");
    Pattern spaces = Pattern.compile(" ++");
    String lastId = "";
    String decoder = "";
    packet = 0;
    line = headerLine;
    for (Iterator<String> rows = source.text().lines().skip(headerLine).iterator();
        rows.hasNext(); ) {
      String row = rows.next();
      line++;
      List<String> cells = row.length() > LONGEST_ROW ? List.of() : Cells.split(row, delimiter);
      if (Cells.isComment(row) || (!cells.isEmpty() && cells.stream().allMatch(String::isEmpty))) {
        continue;
      }
      String kind = cell(cells, type).toLowerCase(Locale.ROOT);
      String text = cell(cells, mosi);
      if (kind.equals("enable") || kind.equals("disable")) {
        packet++;
        continue;
      }
      decoder = decoder.isEmpty() ? cell(cells, name) : decoder;
      if (!decoder.equals(cell(cells, name))) {
        throw source.problem(line, "This row is from another analyser. Export the chip's alone.");
      }
      if (text.isEmpty()
          || (cells.size() == mosi + 1 && cells.size() < header.size())
          || kind.equals("error")
          || cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw source.problem(
            line,
            "This row has no word under MOSI, or not the header's columns. Mend it, or put # before"
                + " it.");
      }
      String[] words =
          annotated.reset(text).matches()
              ? new String[] {annotated.group(1)}
              : spaces.split(text.startsWith("0b ") ? text.replace(" ", "") : text);
      packet += !cell(cells, id).equals(lastId) || (id < 0 && type < 0 && words.length > 1) ? 1 : 0;
      lastId = cell(cells, id);
      for (String word : words) {
        action.accept(word);
      }
    }
  }

  private void survey(String word) {
    firstPacket = firstPacket < 0 ? packet : firstPacket;
    severalPackets |= packet != firstPacket;
    boolean prefixed = hasPrefix(word);
    onlyLevels &= word.equals("0") || word.equals("1");
    hasBareNumbers |= !prefixed;
    looksHex |=
        !prefixed
            && (header.get(mosi).endsWith("hex")
                || Numbers.parseDigits(word, 10).isEmpty()
                || (word.length() > 1 && word.startsWith("0")));
    wide |= value(word) > 0xFF || (word.length() == 6 && word.startsWith("0x"));
  }

  private void take(String word) {
    // SEN is no chip select, so an analyser may see a whole capture as one transaction.
    if (packet != lastPacket || (wide && !severalPackets)) {
      endTransaction();
    }
    lastPacket = packet;
    transactionLine = transaction.isEmpty() ? line : transactionLine;
    transaction.add(value(word));
    if (transaction.size() > 3) {
      endTransaction();
    }
  }

  private void endTransaction() {
    if (transaction.isEmpty()) {
      return;
    }
    int wanted = wide ? 1 : 2;
    int size = transaction.size();
    int bits = wide || size < 2 ? transaction.get(0) : transaction.get(0) << 8 | transaction.get(1);
    boolean read = (bits & READ_BIT) != 0;
    // A read may be followed by the clocks that bring its answer out.
    if (size != wanted && !(read && size == wanted + 1 && transaction.get(wanted) == 0)) {
      throw source.problem(
          transactionLine,
          "The transaction that starts here is not one word or two bytes, so its frames cannot be"
              + " told apart. Decode with 14 or 16 bits a word, or with SEN as the enable line.");
    }
    notePadding(bits);
    if (read) {
      collector.taken().leaveOut("read frame", "", transactionLine);
    } else {
      collector.add(transactionLine, bits >> 8 & 0x3F, bits & 0xFF);
    }
    transaction.clear();
  }

  /**
   * The chip keeps the last 14 bits of a word, so two leading bits are padding. Unless they are all
   * zeros or all ones, they are more likely data that a wrong setting has shifted.
   */
  private void notePadding(int word) {
    int leading = word >> Frame.BITS;
    padding = padding < 0 ? leading : padding;
    if (leading != padding || (leading != 0 && leading != 0b11)) {
      throw source.problem(
          transactionLine,
          "The word "
              + Numbers.hex(word)
              + " is not a frame's 14 bits after padding that is always 00 or always 11. "
              + (word <= 0xFFFF && word % 4 == 0
                  ? "If the padding is at the wrong end, the chip loses the first two bits: send"
                      + " it first. Otherwise check"
                  : "Check")
              + " the analyser's word length, bit order and clock edge.");
    }
    if (leading != 0 || !wide) {
      collector.taken().leaveOut("pair", " of leading padding bits", transactionLine);
    }
  }

  private static boolean hasPrefix(String word) {
    return word.regionMatches(true, 0, "0x", 0, 2) || (word.startsWith("0b") && word.length() > 4);
  }

  private int value(String word) {
    return (hasPrefix(word)
            ? Numbers.parseCode(word)
            : Numbers.parseDigits(word, collector.isDecimal() ? 10 : 16))
        .orElseThrow(
            () ->
                source.problem(
                    line, Names.quote(word) + " is not a number. Export the words in hex."));
  }

  private static String cell(List<String> cells, int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }
}
