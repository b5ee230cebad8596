package dev.wmafe.capture.internal;

import dev.wmafe.shared.ftdi.PinSequencer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A reading as runs of steps: a lead-in, the lines, and pixels enough to empty the chip's pipeline.
 */
final class LineRuns implements Iterator<PinSequencer.Run> {
  private final Deque<PinSequencer.Run> due = new ArrayDeque<>();
  private final List<PinSequencer.Run> line;
  private final List<PinSequencer.Run> ending;
  private final BooleanSupplier goOn;
  private long linesLeft;
  private boolean ended;

  LineRuns(PixelClock clock, int latency, int slots, int pixels, long lines, BooleanSupplier goOn) {
    this(
        clock,
        latency,
        slots,
        List.of(
            new PinSequencer.Run(clock.steps(latency, slots, PixelClock.Sensor.STARTED), 1),
            new PinSequencer.Run(
                clock.steps(latency, slots, PixelClock.Sensor.CLOCKED), pixels - 1)),
        lines,
        goOn);
  }

  private LineRuns(
      PixelClock clock,
      int latency,
      int slots,
      List<PinSequencer.Run> line,
      long lines,
      BooleanSupplier goOn) {
    this.line = line;
    this.goOn = goOn;
    linesLeft = lines;
    int[] still = clock.steps(latency, slots, PixelClock.Sensor.STILL);
    due.add(new PinSequencer.Run(still, clock.leadIn()));
    ending =
        List.of(
            new PinSequencer.Run(still, clock.edgeToRead(latency, slots - 1) / clock.edges()),
            new PinSequencer.Run(new int[] {0}, 1));
  }

  /** One line, during which the sensor's pins stay still. */
  static LineRuns withoutTheSensor(PixelClock clock, int latency, int slots, int pixels) {
    int[] still = clock.steps(latency, slots, PixelClock.Sensor.STILL);
    return new LineRuns(
        clock, latency, slots, List.of(new PinSequencer.Run(still, pixels)), 1, () -> true);
  }

  /** Drops the samples that come before the first line's first slot. */
  static IntConsumer pastThePipeline(PixelClock clock, int latency, int slots, IntConsumer then) {
    int first = clock.leadIn() * clock.edges() + clock.edgeToRead(latency, 0);
    int before =
        IntStream.range(0, slots)
            .map(
                slot ->
                    Math.floorDiv(
                            first - 1 - clock.edgeToRead(latency, slot) % clock.edges(),
                            clock.edges())
                        + 1)
            .sum();
    return new IntConsumer() {
      private int toDrop = before;

      @Override
      public void accept(int sample) {
        if (toDrop > 0) {
          toDrop--;
        } else {
          then.accept(sample);
        }
      }
    };
  }

  @Override
  public boolean hasNext() {
    if (due.isEmpty() && !ended) {
      ended = linesLeft-- == 0 || !goOn.getAsBoolean();
      due.addAll(ended ? ending : line);
    }
    return !due.isEmpty();
  }

  @Override
  public PinSequencer.Run next() {
    boolean unused = hasNext();
    return due.remove();
  }
}
