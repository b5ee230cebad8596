package dev.wmafe.imaging.internal.files;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a capture's times, which are decimal numbers or clock times, into ticks. No floating point
 * is used, so a picosecond still counts in a time since 1970.
 */
final class Times {
  /** What {@link #ticks} gives for text that is no time, or one too far from the first. */
  static final long INVALID = Long.MIN_VALUE;

  private static final long DAY = 86_400;

  private final int decimals;
  private final long ticksAUnit;
  private long whole;
  private long fraction;
  private boolean started;
  private long originWhole;
  private long originFraction;
  private int date;
  private long day;
  private long lastTimeOfDay;

  /** A tick is the text's unit divided by ten to the power of {@code decimals}. */
  Times(int decimals) {
    this.decimals = decimals;
    ticksAUnit = (long) Math.pow(10, decimals);
  }

  /** A sample rate as sigrok writes it, such as {@code 1.5 MHz}, {@code 2 GHz} or {@code 200k}. */
  static OptionalDouble hertz(String rate) {
    Matcher parts =
        Pattern.compile("(\\d+(?:[.,]\\d*)?(?:E[-+]?\\d{1,2})?) *([KMGTPE]?)(?:HZ)?")
            .matcher(rate.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    double hertz =
        Double.parseDouble(parts.group(1).replace(',', '.'))
            * Math.pow(1000, parts.group(2).isEmpty() ? 0 : "KMGTPE".indexOf(parts.group(2)) + 1);
    return hertz > 0 ? OptionalDouble.of(hertz) : OptionalDouble.empty();
  }

  /** The power of ten by which a unit such as {@code ns} divides a second, or -1. */
  static int decimalsOf(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("sec(onds?)?$", "s")) {
      case "s" -> 0;
      case "ms", "millis" -> 3;
      case "us", "\u00B5s", "\u03BCs", "\uFFFDs", "micros" -> 6;
      case "ns", "nanos" -> 9;
      case "ps", "picos" -> 12;
      case "fs", "femtos" -> 15;
      default -> -1;
    };
  }

  /** If the first time is negative or very large, all are counted from it. */
  long ticks(byte[] text, int from, int to) {
    if (!number(text, from, to) && !clock(text, from, to)) {
      return INVALID;
    }
    long most = Long.MAX_VALUE / ticksAUnit - (decimals > 0 ? 2 : 0);
    if (!started && (whole < 0 || fraction < 0 || (decimals > 0 && whole > most / 16))) {
      originWhole = whole;
      originFraction = fraction;
    }
    started = true;
    long units = whole - originWhole;
    return Math.abs(units) > most ? INVALID : units * ticksAUnit + fraction - originFraction;
  }

  private boolean number(byte[] text, int from, int to) {
    boolean negative = from < to && text[from] == '-';
    int first = negative || (from < to && text[from] == '+') ? from + 1 : from;
    int point = digitsEnd(text, first, to);
    boolean pointed = point < to && (text[point] == '.' || text[point] == ',');
    int end = pointed ? digitsEnd(text, point + 1, to) : point;
    int exponent = 0;
    if (end < to) {
      int digits =
          end + 1 < to && (text[end + 1] == '-' || text[end + 1] == '+') ? end + 2 : end + 1;
      exponent = (text[end] | 0x20) == 'e' && to - digits <= 3 ? field(text, digits, to) : -1;
      if (exponent < 0) {
        return false;
      }
      exponent = text[end + 1] == '-' ? -exponent : exponent;
    }
    if (end - first == (pointed ? 1 : 0) || !digits(text, first, end, point - first + exponent)) {
      return false;
    }
    whole = negative ? -whole : whole;
    fraction = negative ? -fraction : fraction;
    return true;
  }

  /** Sets the whole part from the first {@code before} digits, and the fraction from the rest. */
  private boolean digits(byte[] text, int from, int to, int before) {
    long units = 0;
    long part = 0;
    int at = from;
    for (int place = Math.min(0, before); place <= before + decimals; place++) {
      at += at < to && text[at] < '0' ? 1 : 0;
      int digit = place >= 0 && at < to ? text[at++] - '0' : 0;
      if (place < before) {
        if (units >= Long.MAX_VALUE / 10) {
          return false;
        }
        units = 10 * units + digit;
      } else if (place < before + decimals) {
        part = 10 * part + digit;
      } else if (digit >= 5) {
        part++;
      }
    }
    whole = units;
    fraction = part;
    return true;
  }

  /** Such as {@code 2024-03-01T23:59:59.000000020+01:00}. The date and the zone may be left out. */
  private boolean clock(byte[] text, int from, int to) {
    boolean dated = to - from > 11 && text[from + 4] == '-' && text[from + 7] == '-';
    int at = dated ? from + 11 : from;
    if (to - at < 8 || text[at + 2] != ':' || text[at + 5] != ':') {
      return false;
    }
    int hours = field(text, at, at + 2);
    int minutes = field(text, at + 3, at + 5);
    int zone = at + 6;
    while (zone < to && text[zone] != 'Z' && text[zone] != '+' && text[zone] != '-') {
      zone++;
    }
    if (hours < 0 || minutes < 0 || !number(text, at + 6, zone) || (dated && !date(text, from))) {
      return false;
    }
    whole += 3600L * hours + 60L * minutes;
    if (!dated) {
      day += lastTimeOfDay - whole > DAY / 2 ? 1 : 0;
      lastTimeOfDay = whole;
    }
    if (to - zone >= 5) {
      long offset = 3600L * field(text, zone + 1, zone + 3) + 60L * field(text, to - 2, to);
      whole -= text[zone] == '-' ? -offset : offset;
    }
    whole += day * DAY;
    return true;
  }

  private boolean date(byte[] text, int at) {
    int year = field(text, at, at + 4);
    int month = field(text, at + 5, at + 7);
    int dayOfMonth = field(text, at + 8, at + 10);
    int packed = (year * 100 + month) * 100 + dayOfMonth;
    if (packed != date) {
      try {
        day = LocalDate.of(year, month, dayOfMonth).toEpochDay();
      } catch (DateTimeException noSuchDay) {
        return false;
      }
      date = packed;
    }
    return true;
  }

  /** A few digits as a number, or -1. */
  private static int field(byte[] text, int from, int to) {
    if (from >= to || digitsEnd(text, from, to) < to) {
      return -1;
    }
    int value = 0;
    for (int at = from; at < to; at++) {
      value = 10 * value + text[at] - '0';
    }
    return value;
  }

  private static int digitsEnd(byte[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }
}
