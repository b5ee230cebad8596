package dev.wmafe.cli.internal;

import java.util.Locale;
import java.util.TreeMap;

/** Writes the dump that an HDL simulator would of a controller on SCK, SDI and SEN. */
final class Bus {
  private final StringBuilder changes = new StringBuilder("#0 0c 0d 0e\n");
  private final int halfPeriod;
  private final int setUp;
  private long nanos = 1000;

  /** In nanoseconds. */
  Bus(int halfPeriod, int setUp) {
    this.halfPeriod = halfPeriod;
    this.setUp = setUp;
  }

  Bus send(int clocks, int... words) {
    for (int word : words) {
      shift(clocks, word).after(halfPeriod, "1e").after(halfPeriod, "0e");
    }
    return this;
  }

  Bus shift(int clocks, int word) {
    for (int bit = clocks - 1; bit >= 0; bit--) {
      after(halfPeriod - setUp, (word >> bit & 1) + "d").after(setUp, "1c").after(halfPeriod, "0c");
    }
    return this;
  }

  Bus after(int wait, String change) {
    nanos += wait;
    changes.append("#" + nanos + " " + change + "\n");
    return this;
  }

  /** The dump with no word of where it came from, or with a comment on that. */
  String sampledVcd(String comment) {
    return vcd().replace("$version Icarus Verilog $end", comment);
  }

  /** A row for each time at which a wire is set. */
  String csv() {
    TreeMap<Long, String> rows = new TreeMap<>();
    char[] levels = "0,0,0".toCharArray();
    for (String line : changes.toString().lines().toList()) {
      String[] words = line.substring(1).split(" ", -1);
      levels[2 * (words[1].charAt(1) - 'c')] = words[1].charAt(0);
      rows.put(Long.parseLong(words[0]), new String(levels));
    }
    StringBuilder text = new StringBuilder("Time [s],SCK,SDI,SEN\n");
    rows.forEach((time, row) -> text.append(String.format(Locale.ROOT, "0.%09d,%s\n", time, row)));
    return text.toString();
  }

  String vcd() {
    return "$version Icarus Verilog $end\n$timescale 1ns $end\n$var wire 1 c SCK $end\n"
        + "$var wire 1 d SDI $end\n$var wire 1 e SEN $end\n$enddefinitions $end\n"
        + changes
        + "#"
        + (nanos + 2000)
        + "\n";
  }
}
