package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.files.LogicFile;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/** Decodes a logic capture in one pass. */
public final class LogicDecoder {
  private final LogicFile file;
  private final BusFormat bus;
  private final Tally tally;

  public LogicDecoder(LogicFile file, BusFormat bus, Tally tally) {
    this.file = file;
    this.bus = bus;
    this.tally = tally;
  }

  /** {@code given} is the latency in half periods, from the user. */
  public void run(OptionalInt expectedRatio, OptionalInt given, DoubleConsumer progress)
      throws IOException {
    LogicStream stream = new LogicStream(file.toString(), bus, tally, expectedRatio, given);
    file.read(BusClocks.channels(bus), stream, progress);
    stream.finish();
  }
}
