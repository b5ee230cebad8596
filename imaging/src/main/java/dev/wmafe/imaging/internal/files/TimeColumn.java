package dev.wmafe.imaging.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a logic table keeps its times, and how to read them.
 *
 * @param column its index, or -1 if rows are to be counted
 * @param decimals for {@link Times}
 * @param tick in seconds, if the table says
 */
record TimeColumn(int column, int decimals, OptionalDouble tick) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:time ?stamp|time unit:|time|t(?![a-z])|samples?(?: ?(?:number|no\\.?|#))?)"
              + "[ _\\[(/]*([^])]*)[])]?");

  private static final int PICO = 12;

  /** No FPGA samples faster, so shorter steps are SignalTap's default and not a measurement. */
  private static final double SHORTEST_SIGNALTAP_STEP = 2e-9;

  static boolean isTime(String name) {
    Matcher time = TIME.matcher(name);
    return time.matches()
        ? time.group(1).isEmpty() || Times.decimalsOf(time.group(1)) >= 0
        : name.toLowerCase(Locale.ROOT).endsWith("seconds") && Times.decimalsOf(name) >= 0;
  }

  /** Whether a column numbers the rows or marks the trigger. */
  static boolean isBookkeeping(String name) {
    return switch (name) {
      case "", "index", "Sample in Buffer", "Sample in Window", "TRIGGER", "Trigger" -> true;
      default -> false;
    };
  }

  /** Rows are counted if the first of them do not each have a time of their own. */
  static TimeColumn of(TableHead head, int column, List<List<String>> rows) {
    OptionalDouble period =
        head.samplerate.isPresent()
            ? OptionalDouble.of(1 / head.samplerate.getAsDouble())
            : OptionalDouble.empty();
    TimeColumn counted = new TimeColumn(-1, 0, period);
    if (column < 0 || rows.isEmpty() || rows.get(0).size() <= column) {
      return counted;
    }
    String name = head.names.get(column);
    Matcher time = TIME.matcher(name);
    boolean clock = rows.get(0).get(column).contains(":");
    int unit = clock ? 0 : Times.decimalsOf(time.matches() ? time.group(1) : name);
    boolean whole = allWhole(rows, column);
    int decimals =
        whole && (unit < 0 || period.isPresent()) ? 0 : Math.max(0, PICO - Math.max(0, unit));
    if (!whole && unit < 0 && name.regionMatches(true, 0, "sample", 0, 6)) {
      decimals = 0;
    }
    long step = commonStep(rows, column, decimals);
    if (step == 0) {
      return counted;
    }
    if (period.isPresent() && whole) {
      return new TimeColumn(column, 0, sigroksTick(head.samplerate.getAsDouble(), unit, step));
    }
    double tick = Double.parseDouble("1e-" + (Math.max(0, unit) + decimals));
    if (name.startsWith("time unit") && step * tick < SHORTEST_SIGNALTAP_STEP * 0.999) {
      return counted;
    }
    return new TimeColumn(
        column, decimals, unit < 0 ? OptionalDouble.empty() : OptionalDouble.of(tick));
  }

  /** What the finest digit in these rows' times stands for, in ticks. Zeros at the end count. */
  double lastDigit(List<List<String>> rows) {
    Pattern fraction = Pattern.compile("[.,](\\d*)(?:[eE]([-+]?\\d{1,3}))?");
    int places = 0;
    for (List<String> row : rows) {
      Matcher found = fraction.matcher(column >= 0 && column < row.size() ? row.get(column) : "");
      if (found.find()) {
        int exponent = found.group(2) == null ? 0 : Integer.parseInt(found.group(2));
        places = Math.max(places, found.group(1).length() - exponent);
      }
    }
    return Math.pow(10, Math.max(0, decimals - places));
  }

  /**
   * sigrok counts in the largest unit that a sample lasts one of, and 0.5 rounds the period down
   * before it multiplies: at 24 MHz its times are 41, 82 and 123 ns.
   */
  private static OptionalDouble sigroksTick(double rate, int unit, long step) {
    double aSecond = Math.pow(10, Math.max(0, unit));
    while (unit < 0 && aSecond < rate) {
      aSecond *= 1000;
    }
    long period = (long) (aSecond / rate);
    return OptionalDouble.of(period > 0 && step % period == 0 ? 1 / (rate * period) : 1 / aSecond);
  }

  private static boolean allWhole(List<List<String>> rows, int column) {
    Pattern whole = Pattern.compile("[-+]?\\d*");
    for (List<String> row : rows) {
      if (column < row.size() && !whole.matcher(row.get(column)).matches()) {
        return false;
      }
    }
    return true;
  }

  /**
   * The greatest divisor of the steps between rows, in ticks. It is 0 if a cell is no time, or if
   * many rows share theirs with the row before, as they do once a spreadsheet has rounded them.
   */
  private static long commonStep(List<List<String>> rows, int column, int decimals) {
    Times times = new Times(decimals);
    long divisor = 0;
    long before = Times.INVALID;
    int repeats = 0;
    for (List<String> row : rows) {
      byte[] cell = (column < row.size() ? row.get(column) : "").getBytes(StandardCharsets.UTF_8);
      long time = times.ticks(cell, 0, cell.length);
      if (time == Times.INVALID) {
        return 0;
      }
      repeats += time == before ? 1 : 0;
      for (long step = before == Times.INVALID ? 0 : Math.abs(time - before); step != 0; ) {
        long rest = divisor % step;
        divisor = step;
        step = rest;
      }
      before = time;
    }
    return 4 * repeats > rows.size() ? 0 : divisor;
  }
}
