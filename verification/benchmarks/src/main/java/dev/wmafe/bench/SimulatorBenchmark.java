package dev.wmafe.bench;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.SimulatedBoard;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The simulated signal path, with a typical part's noise. */
@State(Scope.Thread)
public class SimulatorBenchmark {
  static final int PIXELS = 10_000;

  private final SignalPath path = new SimulatedBoard(ChipModel.WM8199).signalPath();
  private final InputLine line = Sensor.ccd().withPixels(PIXELS).white(Sensor.ALL);

  /** Fits the part. */
  public SimulatorBenchmark() {
    path.setPart(Part.typical(1));
  }

  /** One line in colour. */
  @Benchmark
  public int[] convert() {
    return path.convert(line);
  }
}
