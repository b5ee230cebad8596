package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.simulator.ConverterPins;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.Iterator;
import java.util.function.IntConsumer;

/** Clocks a simulated chip and its sensor, wired to whichever pins the sequence says. */
final class PinLevels {
  private static final long STEP_PICOS = PinSequencer.STEP_NANOS * 1000L;

  private final SimulatedBoard board;
  private final ConverterPins chip;
  private final PinSequencer.Wires wires;

  PinLevels(SimulatedBoard board, PinSequencer.Wires wires, InputLine line) {
    this.board = board;
    this.wires = wires;
    chip = board.signalPath().pins();
    chip.setInput(index -> line);
  }

  /** Returns the levels that are left. */
  int play(Iterator<PinSequencer.Run> runs, IntConsumer samples) {
    int levels = 0;
    while (runs.hasNext()) {
      PinSequencer.Run run = runs.next();
      if (Thread.currentThread().isInterrupted()) {
        throw new AfeException(
            AfeException.Kind.INTERRUPTED, "The thread was interrupted during a capture.");
      }
      for (int pass = 0; pass < run.times(); pass++) {
        for (int step : run.steps()) {
          // The worst case: a sample is taken as its step starts, and a level changes as its step
          // ends.
          if (step == PinSequencer.READ) {
            samples.accept(sample());
          }
          board.advance(STEP_PICOS);
          if (step != PinSequencer.READ) {
            levels = step;
            chip.driveSensor((step & wires.sensorClock()) != 0, (step & wires.sensorStart()) != 0);
            chip.drive((step & wires.mclk()) != 0, (step & wires.vsmp()) != 0);
          }
        }
      }
    }
    return levels;
  }

  private int sample() {
    int bus = chip.sample();
    int seen = 0;
    for (int line = 0; line < wires.bus().size(); line++) {
      seen |= (bus >> line & 1) * wires.bus().get(line);
    }
    return seen;
  }
}
