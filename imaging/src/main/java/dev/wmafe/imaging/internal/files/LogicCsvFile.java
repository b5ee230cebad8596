package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.files.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** A table with a column for each channel or bus, and a row for each sample or each change. */
final class LogicCsvFile extends LogicFile {
  /** The rows that show what kind each column is. */
  static final int FIRST_ROWS = 100;

  LogicCsvFile(Input input, Map<String, String> renamed) {
    super(input, renamed);
  }

  @Override
  public void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    try (TextBytes text =
        new TextBytes(input.name(), input.head(), input.stream(progress), false)) {
      text.fill(0);
      TableHead head = new TableHead(text.bytes, text.end, renamed);
      List<List<String>> rows = head.rows(FIRST_ROWS);
      ChannelFinder finder = new ChannelFinder(input.name(), channels, renamed);
      for (Wire wire : wires(head.columns(), rows)) {
        finder.offer(wire);
      }
      List<Wire.Bit> bits = finder.oneEach();
      TimeColumn time = TimeColumn.of(head, timeColumn(head.names, bits), rows);
      if (time.tick().isPresent()) {
        listener.tickLasts(time.tick().getAsDouble());
        listener.lastDigitLasts(time.lastDigit(rows));
      }
      head.samplerate.ifPresent(rate -> listener.sampleLasts(1 / rate));
      new LogicRows(this, text, head, bits, time).read(listener);
    }
  }

  private List<Wire> wires(List<String> names, List<List<String>> rows) {
    Set<String> typed = new HashSet<>();
    for (String name : renamed.values()) {
      typed.add(Wire.key(name));
    }
    List<Wire> wires = new ArrayList<>();
    Set<String> singles = new HashSet<>();
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      boolean aChannel = !TimeColumn.isTime(name) && !TimeColumn.isBookkeeping(name);
      if (aChannel || typed.contains(Wire.key(name))) {
        Wire wire = BusColumn.wire(column, name, !TableLook.allLevels(rows, column));
        wires.add(wire);
        singles.add(wire.numbered() ? "" : Wire.key(name));
      }
    }
    // SignalTap follows a bus with a column for each of its bits, and those need no radix.
    wires.removeIf(bus -> bus.width() > 1 && hasEveryBit(singles, bus));
    return wires;
  }

  private static boolean hasEveryBit(Set<String> singles, Wire bus) {
    for (int position = 0; position < bus.width(); position++) {
      if (!singles.contains(Wire.key(new Wire.Bit(bus, position).fullName()))) {
        return false;
      }
    }
    return true;
  }

  /** The index of the channels' time column, or -1. A time is taken before a sample's number. */
  private int timeColumn(List<String> names, List<Wire.Bit> bits) {
    int first = Integer.MAX_VALUE;
    int last = 0;
    Set<Integer> used = new HashSet<>();
    for (Wire.Bit bit : bits) {
      int column = (int) bit.wire().id();
      used.add(column);
      first = Math.min(first, column);
      last = Math.max(last, column);
    }
    int found = -1;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (!TimeColumn.isTime(name) || used.contains(column)) {
        continue;
      }
      boolean again = found >= 0 && name.equals(names.get(found));
      if (again && column > first && column < last) {
        throw refused(
            "",
            "its channels have time columns of their own, so a row is not one moment. Export the"
                + " digital channels alone, with one time column.");
      }
      if (found < 0 || (again ? column < first : names.get(found).matches("(?i)sample.*"))) {
        found = column;
      }
    }
    return found;
  }
}
