package dev.wmafe.cli.internal;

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

  String vcd() {
    return "$version Icarus Verilog $end\n$timescale 1ns $end\n$var wire 1 c SCK $end\n"
        + "$var wire 1 d SDI $end\n$var wire 1 e SEN $end\n$enddefinitions $end\n"
        + changes
        + "#"
        + (nanos + 2000)
        + "\n";
  }
}
