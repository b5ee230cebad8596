package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Which pixel of which line is at the inputs: the next for each sample, or as a CIS is clocked. */
public final class SensorFeed {
  private static final long SETTLING_TIME = 100 * Picos.NANO;
  private static final InputPins.Levels GROUND =
      new InputPins.Levels(new double[3][1], new double[3][1]);

  private final Circuit circuit;
  private @Nullable LongFunction<InputPins.Levels> lines;
  private InputPins.Levels line = GROUND;
  private long nextLine;
  private long position;
  private boolean lineBegins;
  private boolean clocked;
  private boolean clock;
  private boolean startedAtRise;
  private long clockRose = Picos.LONG_AGO;

  SensorFeed(Circuit circuit) {
    this.circuit = circuit;
  }

  public void setLines(LongFunction<InputPins.Levels> newLines) {
    lines = newLines;
    line = GROUND;
    nextLine = 0;
  }

  public void drive(boolean newClock, boolean start) {
    if (newClock == clock) {
      return;
    }
    clock = newClock;
    if (clock) {
      clocked = true;
      clockRose = circuit.now();
      position++;
    } else if (startedAtRise && !start) {
      circuit
          .history()
          .addViolation(circuit.now(), "sensor start", "start was low as the sensor's clock fell");
    }
    if (start && !startedAtRise) {
      lineBegins = true;
      position = 0;
    }
    startedAtRise = clock && start;
  }

  /** Nothing drives the pins any more, and what they float to is no edge. */
  void release() {
    clock = false;
    startedAtRise = false;
  }

  /** Moves to the pixel that the chip samples now. Returns whether it is the first of its line. */
  boolean sample() {
    if (clocked) {
      circuit
          .history()
          .requireGap(
              circuit.now(),
              clockRose,
              SETTLING_TIME,
              "sensor settling",
              "the sensor's clock rising to the sample");
    } else if (++position >= line.pixels()) {
      lineBegins = true;
      position = 0;
    }
    boolean begins = lineBegins;
    lineBegins = false;
    if (!begins || lines == null) {
      return false;
    }
    line = lines.apply(nextLine++);
    return true;
  }

  InputPins.Levels line() {
    return line;
  }

  int pixel() {
    return (int) Math.min(position, line.pixels() - 1);
  }
}
