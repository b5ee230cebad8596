package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scans the rows of a logic table in place, and allocates nothing for any of them. */
final class LogicRows {
  /** While a row is read, which channels are unknown is kept in the upper half of its levels. */
  private static final int UPPER = 16;

  /** With one of the first two channels unknown, nothing else in a row can be placed. */
  private static final int BLIND = 3 << UPPER;

  private static final int NO_ROW = -1;

  private final LogicFile file;
  private final TextBytes text;
  private final byte[] bytes;
  private final TableHead head;
  private final byte delimiter;
  private final int timeColumn;
  private final Times times;

  /** For each column that is one channel, the bits that it stands for. */
  private final int[] masks;

  private final @Nullable Bus[] buses;
  private int at;
  private long line;
  private long rows;
  private int cellFrom;
  private int cellTo;
  private int timeFrom;
  private int timeTo;
  private long lastTime;
  private int told = NO_ROW;
  private long gapLine;

  /** A bus column, and where in it each channel is. */
  private static final class Bus {
    final BusColumn column;
    final int[] positions = new int[UPPER];
    int channels;

    /** The length of every cell so far; 0 before the first, and -1 if they differ. */
    int length;

    Bus(BusColumn column) {
      this.column = column;
    }
  }

  LogicRows(LogicFile file, TextBytes text, TableHead head, List<Wire.Bit> bits, TimeColumn time) {
    this.file = file;
    this.text = text;
    this.head = head;
    bytes = text.bytes;
    delimiter = (byte) head.delimiter;
    timeColumn = time.column();
    times = new Times(time.decimals());
    int columns = timeColumn + 1;
    for (Wire.Bit bit : bits) {
      columns = Math.max(columns, (int) bit.wire().id() + 1);
    }
    masks = new int[columns];
    buses = new Bus[columns];
    for (int channel = 0; channel < bits.size(); channel++) {
      tap(channel, bits.get(channel), bits);
    }
  }

  private void tap(int channel, Wire.Bit bit, List<Wire.Bit> all) {
    Wire wire = bit.wire();
    int column = (int) wire.id();
    boolean isBus = wire.width() > 1;
    for (Wire.Bit other : all) {
      isBus |= other.wire().id() == column && other.position() > 0;
    }
    if (!isBus) {
      masks[column] |= 1 << channel;
      return;
    }
    String name = head.columns().get(column);
    if (bit.position() >= Long.SIZE) {
      throw file.refused(
          "", "only the low 64 bits of " + Names.quote(name) + " can be read. Split the bus.");
    }
    Bus bus = buses[column];
    if (bus == null) {
      String radix = column < head.radixes.size() ? head.radixes.get(column) : "";
      bus = new Bus(new BusColumn(name, wire.width(), radix));
      buses[column] = bus;
    }
    bus.channels |= 1 << channel;
    bus.positions[channel] = bit.position();
  }

  void read(LogicFile.Listener listener) throws IOException {
    for (int column = 0; column < buses.length; column++) {
      Bus bus = buses[column];
      if (bus != null) {
        settleRadix(column, bus.column);
      }
    }
    at = head.start;
    line = head.linesBefore;
    while (readWindow(listener) && text.next()) {
      at = 0;
    }
  }

  /** Looks through the first window for cells that rule radixes out. */
  private void settleRadix(int column, BusColumn bus) {
    at = head.start;
    while (at < text.end && !bus.isSettled()) {
      if (!isComment()) {
        for (int i = 0; i <= column; i++) {
          at = cell(at);
        }
        bus.read(bytes, cellFrom, cellTo);
      }
      at = nextLine(at);
    }
  }

  private boolean readWindow(LogicFile.Listener listener) {
    while (at < text.end) {
      line++;
      int levels = row();
      if (levels != NO_ROW) {
        if (levels != told || gapLine > 0) {
          if (!tell(listener, levels)) {
            return false;
          }
        } else if (rows < LogicCsvFile.FIRST_ROWS && timeColumn >= 0) {
          listener.unchangedAt(Math.max(lastTime, times.ticks(bytes, timeFrom, timeTo)));
        }
        rows++;
      }
    }
    return true;
  }

  /** Reads a line, and returns its levels. */
  private int row() {
    byte[] text = bytes;
    int start = at;
    int next = start;
    if (text[start] < '0' || text[start] == ';') {
      if (isComment() || isBlank()) {
        at = nextLine(start);
        return NO_ROW;
      }
    }
    int levels = 0;
    for (int column = 0; column < masks.length; column++) {
      int mask = masks[column];
      int first = text[next];
      if (mask != 0 && (first & ~1) == '0') {
        // Nearly every cell is a lone 0 or 1.
        int second = text[next + 1];
        if (second == delimiter || second == '\n' || second == '\r') {
          levels |= mask & -(first & 1);
          next += second == delimiter ? 2 : 1;
          continue;
        }
      }
      next = cell(next);
      levels |= levelsIn(column);
    }
    at = nextLine(next);
    return levels;
  }

  private int levelsIn(int column) {
    Bus bus = buses[column];
    if (bus != null) {
      return levelsIn(bus, column);
    }
    if (column == timeColumn) {
      timeFrom = cellFrom;
      timeTo = cellTo;
    }
    if (masks[column] == 0) {
      return 0;
    }
    Level level = Level.of(bytes, cellFrom, cellTo);
    if (level == Level.NONE) {
      throw wrongCell(column, "0 or 1");
    }
    return level == Level.LOW ? 0 : masks[column] << (level == Level.HIGH ? 0 : UPPER);
  }

  private int levelsIn(Bus bus, int column) {
    BusColumn.Reading reading = bus.column.read(bytes, cellFrom, cellTo);
    int length = cellTo - cellFrom;
    if (reading == BusColumn.Reading.INVALID) {
      throw wrongCell(
          column, "a value of " + Names.quote(bus.column.name) + " in " + bus.column.radixes());
    }
    if (length < bus.length && text.stopsAt(cellTo)) {
      throw wrongCell(column, "all the digits that the other rows have");
    }
    if (reading == BusColumn.Reading.AMBIGUOUS) {
      throw file.refused(
          ":" + line,
          Names.quote(text.string(cellFrom, cellTo))
              + " may be "
              + bus.column.radixes()
              + ", and nothing says which. Put the radix after the column's name, as in '"
              + Names.printable(bus.column.name)
              + " hex' or '"
              + Names.printable(bus.column.name)
              + " decimal'.");
    }
    bus.length = bus.length == 0 || bus.length == length ? length : -1;
    int levels = 0;
    for (int left = bus.channels; left != 0; left &= left - 1) {
      int channel = Integer.numberOfTrailingZeros(left);
      int position = bus.positions[channel];
      levels |= (int) (bus.column.value >>> position & 1) << channel;
      levels |= (int) (bus.column.unknown >>> position & 1) << (channel + UPPER);
    }
    return levels;
  }

  private AfeException wrongCell(int column, String expected) {
    String cell = cellFrom == cellTo ? "nothing" : Names.quote(text.string(cellFrom, cellTo));
    String why = "column " + (column + 1) + " has " + cell + ", not " + expected;
    return cellFrom == cellTo || text.stopsAt(cellTo)
        ? file.unreadable(":" + line, why)
        : file.refused(":" + line, why + ". Export digital channels, and buses as numbers.");
  }

  /** Rows of X are passed over before the first levels and after the last. */
  private boolean tell(LogicFile.Listener listener, int levels) {
    if ((levels & BLIND) != 0) {
      gapLine = told == NO_ROW || gapLine > 0 ? gapLine : line;
      return true;
    }
    if (gapLine > 0) {
      throw file.refused(
          ":" + gapLine,
          "the capture has a gap here, where its levels are unknown. Capture without gaps, or keep"
              + " only the rows on one side.");
    }
    int before = told;
    told = levels;
    return flagged(levels) == flagged(before) || listener.levels(time(), flagged(levels));
  }

  private static int flagged(int levels) {
    return (levels & 0xFFFF) | (levels >>> UPPER == 0 ? 0 : LogicFile.UNKNOWN);
  }

  private long time() {
    if (timeColumn < 0) {
      return rows;
    }
    long time = times.ticks(bytes, timeFrom, timeTo);
    if (time == Times.INVALID) {
      throw file.unreadable(
          ":" + line, Names.quote(text.string(timeFrom, timeTo)) + " is not a time");
    }
    if (time < lastTime) {
      throw file.refused(
          ":" + line,
          "time runs backwards at "
              + Names.quote(text.string(timeFrom, timeTo))
              + ". Keep one capture to a file, with its rows in order.");
    }
    lastTime = time;
    return time;
  }

  /** Finds a cell, less its quotes and spaces, and returns where the next one starts. */
  private int cell(int start) {
    byte[] text = bytes;
    int from = start;
    while (text[from] == ' ') {
      from++;
    }
    int to = from;
    boolean quoted = false;
    for (int letter; (letter = text[to]) != '\n' && letter != '\r'; to++) {
      if (letter == delimiter && !quoted) {
        break;
      }
      quoted ^= letter == '"';
    }
    int next = text[to] == delimiter ? to + 1 : to;
    while (from < to && isPadding(text[from])) {
      from++;
    }
    while (to > from && isPadding(text[to - 1])) {
      to--;
    }
    cellFrom = from;
    cellTo = to;
    return next;
  }

  /** The last two are the bytes of a no-break space. */
  private static boolean isPadding(byte letter) {
    return letter <= '"'
        && (letter == ' '
            || letter == '"'
            || letter == '\t'
            || letter == (byte) 0xC2
            || letter == (byte) 0xA0);
  }

  private int nextLine(int from) {
    int end = from;
    while (bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    return bytes[end] == '\r' && end + 1 < text.end && bytes[end + 1] == '\n' ? end + 2 : end + 1;
  }

  private boolean isComment() {
    return bytes[at] == '#' || (bytes[at] == ';' && bytes[at + 1] == ' ');
  }

  private boolean isBlank() {
    int end = at;
    while (bytes[end] == delimiter || isPadding(bytes[end])) {
      end++;
    }
    return bytes[end] == '\n' || bytes[end] == '\r';
  }
}
