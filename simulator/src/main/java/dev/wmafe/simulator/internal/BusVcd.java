package dev.wmafe.simulator.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.function.DoubleToLongFunction;

/** Writes a pixel bus and its clocks as a value change dump. */
public final class BusVcd {
  private static final double HIGHEST_RATE = 1e11;

  private final BusWaveform waveform;
  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private long time;
  private int levels;
  private int written = -1;

  private BusVcd(BusWaveform waveform, Writer out) {
    this.waveform = waveform;
    this.out = out;
  }

  public static void write(BusWaveform waveform, Writer out) throws IOException {
    new BusVcd(waveform, out).dump("ns", Math::round);
  }

  /** Each change shows at the next sample, and a pulse between two samples is lost. */
  public static void writeSampled(BusWaveform waveform, Writer out, double rate, double phase)
      throws IOException {
    if (Require.finite("the sample rate", rate) < 1 || rate > HIGHEST_RATE) {
      throw new IllegalArgumentException("the sample rate must be 1 to 1e11 a second, not " + rate);
    }
    if (Require.finite("the phase", phase) < 0 || phase >= 1) {
      throw new IllegalArgumentException("the phase must be from 0 up to 1, not " + phase);
    }
    new BusVcd(waveform, out)
        .dump(
            "ps",
            nanos ->
                nanos == 0 ? 0 : Math.round(Math.ceil(nanos * rate / 1e9 + phase) * 1e12 / rate));
  }

  private void dump(String unit, DoubleToLongFunction ticks) throws IOException {
    text.append("$timescale 1 ").append(unit).append(" $end\n$scope module afe $end\n");
    for (int wire = 0; wire < waveform.wires(); wire++) {
      String name = wire == 0 ? "MCLK" : wire == 1 ? "VSMP" : "OP" + (wire - BusWaveform.CLOCKS);
      text.append("$var wire 1 ").append(identifier(wire)).append(' ').append(name);
      text.append(" $end\n");
    }
    text.append("$upscope $end\n$enddefinitions $end\n");
    waveform.play(
        (nanos, next) -> {
          long now = ticks.applyAsLong(nanos);
          if (now != time) {
            writeChanges();
          }
          time = now;
          levels = next;
        });
    writeChanges();
    // Readers drop whatever happens at the last timestamp.
    text.append('#').append(ticks.applyAsLong(waveform.endNanos())).append('\n');
    out.append(text).flush();
  }

  private void writeChanges() throws IOException {
    int changed = written < 0 ? ~0 : levels ^ written;
    written = levels;
    if (changed != 0) {
      text.append('#').append(time).append('\n');
    }
    for (int wire = 0; wire < waveform.wires(); wire++) {
      if (((changed >> wire) & 1) != 0) {
        text.append((levels >> wire) & 1).append(identifier(wire)).append('\n');
      }
    }
    if (text.length() > 8192) {
      out.append(text);
      text.setLength(0);
    }
  }

  private static char identifier(int wire) {
    return (char) ('a' + wire);
  }
}
