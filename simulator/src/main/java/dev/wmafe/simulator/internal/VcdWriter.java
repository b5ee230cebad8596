package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams five wires as a value change dump. A write error is kept until {@link #finish}. */
final class VcdWriter {
  private static final List<String> CHANNELS = List.of("SCK", "SDI", "SEN", "SDO", "OEB");

  /** Decoders drop a word that ends on the last timestamp. */
  private static final long TAIL_NANOS = 1_000;

  private final Writer out;
  private @Nullable IOException failure;
  private long lastNanos = -1;
  private int lastLevels;

  VcdWriter(Writer out) {
    this.out = out;
    // Viewers expand a dump to one sample per unit, so picoseconds would exhaust their memory.
    write("$timescale 1 ns $end\n");
    // Without this, a reader must take evenly spaced edges for the samples of a slow analyser.
    write("$comment Sampled at 1 GHz $end\n$scope module afe $end\n");
    for (int i = 0; i < CHANNELS.size(); i++) {
      write("$var wire 1 " + identifier(i) + " " + CHANNELS.get(i) + " $end\n");
    }
    write("$upscope $end\n$enddefinitions $end\n");
  }

  void levels(long picos, boolean sck, boolean sdi, boolean sen, boolean sdo, boolean oeb) {
    int levels = (sck ? 1 : 0) | (sdi ? 2 : 0) | (sen ? 4 : 0) | (sdo ? 8 : 0) | (oeb ? 16 : 0);
    int changed = lastNanos < 0 ? ~0 : levels ^ lastLevels;
    long nanos = picos / Picos.NANO;
    if (changed != 0 && nanos != lastNanos) {
      write("#" + nanos + "\n");
      lastNanos = nanos;
    }
    for (int i = 0; i < CHANNELS.size(); i++) {
      if ((changed & (1 << i)) != 0) {
        write(((levels >> i) & 1) + identifier(i) + "\n");
      }
    }
    lastLevels = levels;
  }

  void finish(long picos) throws IOException {
    write("#" + (picos / Picos.NANO + TAIL_NANOS) + "\n");
    if (failure != null) {
      throw failure;
    }
    out.flush();
  }

  private static String identifier(int channel) {
    return Character.toString('a' + channel);
  }

  private void write(String text) {
    if (failure == null) {
      try {
        out.write(text);
      } catch (IOException e) {
        failure = e;
      }
    }
  }
}
