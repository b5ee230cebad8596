package dev.wmafe.simulator.internal;

import java.io.IOException;
import java.io.Writer;

/** Writes a pixel bus and its clocks as a value change dump. */
public final class BusVcd {
  private static final int MCLK = 1;
  private static final int VSMP = 2;
  private static final int CLOCKS = 2;
  private static final int OUTPUT_DELAY_NANOS = 3;

  /** Keeps a half period longer than the output delay. */
  private static final double HIGHEST_HERTZ = 100e6;

  /** Edges are counted from 0, and the even ones fall. Four idle periods come first. */
  private static final int FIRST_VSMP_EDGE = 8;

  private final PixelBus bus;
  private final Writer out;
  private final int wires;
  private final StringBuilder text = new StringBuilder();

  private BusVcd(PixelBus bus, Writer out) {
    this.bus = bus;
    this.out = out;
    wires = CLOCKS + bus.format().pins();
  }

  public static void write(PixelBus bus, Writer out, double mclkHertz) throws IOException {
    if (Double.isNaN(mclkHertz) || mclkHertz < 1 || mclkHertz > HIGHEST_HERTZ) {
      throw new IllegalArgumentException("MCLK must be 1 Hz to 100 MHz, not " + mclkHertz + " Hz");
    }
    BusVcd vcd = new BusVcd(bus, out);
    vcd.header();
    vcd.changes(0.5e9 / mclkHertz);
  }

  private void header() {
    text.append("$timescale 1 ns $end\n$scope module afe $end\n");
    for (int wire = 0; wire < wires; wire++) {
      String name = wire == 0 ? "MCLK" : wire == 1 ? "VSMP" : "OP" + (wire - CLOCKS);
      text.append("$var wire 1 ").append(identifier(wire)).append(' ').append(name);
      text.append(" $end\n");
    }
    text.append("$upscope $end\n$enddefinitions $end\n");
  }

  private void changes(double halfPeriodNanos) throws IOException {
    long firstWord = FIRST_VSMP_EDGE + 1L + bus.timing().latency();
    long lastEdge = firstWord + 2L * bus.pixels() * bus.timing().mclkPerPixel();
    int edgesPerSlot = 2 / bus.format().slotsPerPeriod();
    int clocks = clocks(0);
    int data = bus.slot((int) (-firstWord / edgesPerSlot));
    change(0, clocks | (data << CLOCKS), ~0);
    for (long edge = 1; edge <= lastEdge; edge++) {
      // Rounding each edge from time 0 keeps the mean frequency exact.
      long nanos = Math.round(edge * halfPeriodNanos);
      int newClocks = clocks(edge);
      change(nanos, newClocks, newClocks ^ clocks);
      clocks = newClocks;
      if (edge < lastEdge && (edge - firstWord) % edgesPerSlot == 0) {
        int newData = bus.slot((int) ((edge - firstWord) / edgesPerSlot));
        change(nanos + OUTPUT_DELAY_NANOS, newData << CLOCKS, (newData ^ data) << CLOCKS);
        data = newData;
      }
      if (text.length() > 8192) {
        out.append(text);
        text.setLength(0);
      }
    }
    // Readers drop whatever happens at the last timestamp.
    text.append('#').append(Math.round((lastEdge + 1) * halfPeriodNanos)).append('\n');
    out.append(text).flush();
  }

  /** VSMP moves with falling MCLK, which gives it half a period of set-up and of hold. */
  private int clocks(long edge) {
    BusTiming timing = bus.timing();
    long period = (edge - FIRST_VSMP_EDGE) >> 1;
    boolean active =
        period >= 0
            && period / timing.mclkPerPixel() < bus.pixels()
            && period % timing.mclkPerPixel() < timing.vsmpPeriods();
    return (edge % 2 == 0 ? 0 : MCLK) | (active == timing.vsmpActiveHigh() ? VSMP : 0);
  }

  private void change(long nanos, int levels, int changed) {
    if (changed != 0) {
      text.append('#').append(nanos).append('\n');
    }
    for (int wire = 0; wire < wires; wire++) {
      if (((changed >> wire) & 1) != 0) {
        text.append((levels >> wire) & 1).append(identifier(wire)).append('\n');
      }
    }
  }

  private static char identifier(int wire) {
    return (char) ('a' + wire);
  }
}
