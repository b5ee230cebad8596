package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A chip's timing control: it turns edges of MCLK and VSMP into samples, and those into words. */
public final class LiveConverter {
  /** A sample that VSMP has called for. With no timing it will be garbage. */
  private record Request(long samplingEdge, long seenEdge, @Nullable BusTiming timing) {}

  private final FrontEnd frontEnd;
  private final Circuit circuit;
  private final ClockMonitor monitor;
  private final RatioLearner ratio;
  private final SensorFeed sensor;
  private final OutputPipeline pipeline = new OutputPipeline();
  private final ArrayDeque<Request> requests = new ArrayDeque<>();

  private long decodedRevision;
  private BusMode mode;
  private @Nullable PixelLaw law;
  private InputPins.@Nullable Levels seen;

  private boolean mclk;
  private boolean vsmp;
  private boolean edgeDetected;
  private boolean sawVsmpHigh;

  /** Odd while MCLK is high. */
  private long edges;

  private long slotEdge;
  private long slotBegan = Picos.LONG_AGO;

  public LiveConverter(FrontEnd frontEnd, Circuit circuit) {
    this.frontEnd = frontEnd;
    this.circuit = circuit;
    monitor = new ClockMonitor(frontEnd.clockTiming(), circuit.history());
    ratio = new RatioLearner(frontEnd, circuit);
    sensor = new SensorFeed(circuit);
    decodedRevision = circuit.revision();
    mode = frontEnd.busMode();
  }

  public SensorFeed sensor() {
    return sensor;
  }

  public void drive(boolean newMclk, boolean newVsmp) {
    refresh();
    if (newMclk != mclk) {
      mclk = newMclk;
      mclkChanges();
    }
    if (newVsmp != vsmp) {
      vsmp = newVsmp;
      vsmpChanges();
    }
  }

  /** Takes levels that nobody has clocked, and forgets what was under way. */
  void restAt(boolean newMclk, boolean newVsmp) {
    edges += newMclk == mclk ? 0 : 1;
    mclk = newMclk;
    vsmp = newVsmp;
    edgeDetected = false;
    sawVsmpHigh = false;
    slotBegan = Picos.LONG_AGO;
    monitor.forget();
    ratio.forget();
    requests.clear();
    pipeline.clear();
  }

  /** The sample may really have been taken up to {@code doubt} picoseconds ago. */
  public int sample(long doubt) {
    refresh();
    if (mode.outputs() != PixelBus.Outputs.FLOATING) {
      circuit.requireOutputsEnabled();
    }
    if (mode.outputs() != PixelBus.Outputs.DRIVEN
        || circuit.now() - doubt - slotBegan >= mode.outputDelay()) {
      return levels(0);
    }
    circuit
        .history()
        .requireGap(
            circuit.now(), slotBegan + doubt, mode.outputDelay(), "tPD", "MCLK to a bus sample");
    return levels(mode.format().usedPins());
  }

  /** The bus for an observer: looking breaks no rule. */
  int levels() {
    refresh();
    return levels(0);
  }

  /** The OP pins that the package has, as a mask. */
  int existingPins() {
    return (1 << mode.format().pins()) - 1;
  }

  boolean drivesBus() {
    refresh();
    return circuit.hasPower() && mode.outputs() != PixelBus.Outputs.FLOATING;
  }

  private int levels(int wrongPins) {
    int levels = existingPins();
    if (mode.outputs() != PixelBus.Outputs.FLOATING && !circuit.outputsAreWaking()) {
      boolean driven = mode.outputs() == PixelBus.Outputs.DRIVEN;
      levels = driven ? (pipeline.wordAt(slotEdge) & mode.format().usedPins()) ^ wrongPins : 0;
      levels = circuit.withReadBack(levels, Integer.highestOneBit(existingPins()));
    }
    return circuit.converterFaults().throughTheWires(levels);
  }

  private void refresh() {
    if (decodedRevision != circuit.revision()) {
      decodedRevision = circuit.revision();
      mode = frontEnd.busMode();
      law = null;
      seen = null;
      ratio.registersChanged();
    }
  }

  private void mclkChanges() {
    edges++;
    if (!mclk || mode.changesOnRisingMclk()) {
      slotEdge = edges;
      slotBegan = circuit.now();
    }
    if (!mclk) {
      monitor.mclkFalls(circuit.now());
      return;
    }
    monitor.mclkRises(circuit.now(), mode);
    lookAtVsmp();
    while (!requests.isEmpty() && requests.getFirst().samplingEdge() <= edges) {
      Request request = requests.removeFirst();
      convert(request.seenEdge(), request.timing());
    }
  }

  private void lookAtVsmp() {
    boolean high = vsmp && !mode.singleRate() && !mode.detectsEdge();
    if (high && sawVsmpHigh) {
      circuit
          .history()
          .addViolation(circuit.now(), "VSMP width", "VSMP was high for more than one MCLK period");
      ratio.forget();
    } else if (high || (edgeDetected && mode.detectsEdge())) {
      BusTiming timing = ratio.pulse(edges / 2);
      // A WM8146 can be given a latency that is shorter than the delay.
      int delay = Math.min(mode.samplingDelay(), timing == null ? 0xFF : timing.latency() / 2);
      requests.add(new Request(edges + 2L * delay, edges, timing));
    }
    sawVsmpHigh = high;
    edgeDetected = false;
  }

  private void vsmpChanges() {
    monitor.vsmpChanges(circuit.now(), vsmp, mclk, mode);
    edgeDetected |= mode.detectsEdge() && vsmp == mode.vsmpActiveHigh();
    if (mode.singleRate() && !vsmp) {
      long nextRise = edges + (mclk ? 2 : 1);
      convert(nextRise, ratio.pulse(nextRise / 2));
    }
  }

  private void convert(long seenEdge, @Nullable BusTiming timing) {
    if (sensor.sample()) {
      seen = null;
    }
    // The supplier of a line may have touched the board.
    refresh();
    if (law == null) {
      law = frontEnd.pixelLaw();
    }
    if (seen == null) {
      seen = frontEnd.atThePins(sensor.line(), law);
    }
    int[] samples = law.convert(seen, sensor.pixel());
    if (timing != null && timing.singleRate() == mode.singleRate()) {
      pipeline.add(
          slotEdge,
          seenEdge + timing.latency(),
          PixelBus.ofOnePixel(samples, law.channels, mode.format(), timing, edges));
    }
  }
}
