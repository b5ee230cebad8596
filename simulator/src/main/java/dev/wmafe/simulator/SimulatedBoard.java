package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Circuit;
import java.io.Closeable;
import java.io.Writer;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A chip and its wires, modelled from the datasheet. Times are simulated picoseconds. Not
 * thread-safe: callers serialise.
 *
 * <p>The chip keeps the last 14 bits clocked in while SEN is low and acts on them as SEN rises.
 * Leading padding is no violation, and a frame of fewer clocks is. Registers store all eight bits
 * as written. An undocumented address latches as a frame and stores nothing; any address that holds
 * nothing reads back as 0. Outside a read-back SDO carries pixel noise, which is the same in every
 * run.
 */
public final class SimulatedBoard {
  private final ChipModel model;
  private final Circuit circuit;
  private @Nullable SignalPath signalPath;

  /** A powered board at time 0, with default registers and every input low. */
  public SimulatedBoard(ChipModel model) {
    this.model = model;
    circuit = new Circuit(model);
  }

  /** The chip on this board. */
  public ChipModel model() {
    return model;
  }

  /** The way from the analogue inputs to the pixel bus. Every call returns the same one. */
  public SignalPath signalPath() {
    if (signalPath == null) {
      signalPath = new SignalPath(model, circuit);
    }
    return signalPath;
  }

  /** The time since this board was made. */
  public long now() {
    return circuit.now();
  }

  /** Lets time pass with the inputs unchanged. */
  public void advance(long picos) {
    if (picos < 0) {
      throw new IllegalArgumentException("time cannot go back by " + -picos + " ps");
    }
    circuit.advance(picos);
  }

  /** Sets the levels from now on. If SDI changes as SCK rises, the chip takes the old level. */
  public void drive(boolean sck, boolean sdi, boolean sen) {
    circuit.drive(sck, sdi, sen, true);
  }

  /**
   * Sets OEB, which starts low. While it, or a WM8213's OPD, is high SDO reads high. No effect
   * without an OEB pin.
   */
  public void driveOeb(boolean high) {
    circuit.driveOeb(high);
  }

  /**
   * The level of SDO now. A read-back bit sampled within the datasheet's longest delay is inverted,
   * and a violation.
   */
  public boolean sampleSdo() {
    return circuit.sampleSdo();
  }

  /**
   * A register's value, without a frame.
   *
   * @throws IllegalArgumentException if the address is not a key of {@link #registers}
   */
  public int register(int address) {
    return circuit.registers().get(address);
  }

  /** A snapshot by address of every register that holds a value: no commands or RGB addresses. */
  public SortedMap<Integer, Integer> registers() {
    return circuit.registers().snapshot();
  }

  /**
   * Sets a register without a frame. A read-only one, such as the revision, can be set too and then
   * keeps its value through resets and power cycles.
   *
   * @throws IllegalArgumentException if the address is not a key of {@link #registers}, or the
   *     value is not 0 to 255
   */
  public void load(int address, int value) {
    circuit.registers().load(address, value);
  }

  /**
   * Makes this a chip that settles a contradiction in its datasheet the other way, and cycles its
   * power.
   *
   * @throws IllegalArgumentException if this chip's datasheet has no such contradiction
   */
  public void takeOtherReading(Contradiction contradiction) {
    if (!contradiction.concerns(model)) {
      throw new IllegalArgumentException(contradiction + " does not concern the " + model);
    }
    circuit.registers().takeOtherReading(contradiction);
    circuit.powerCycle();
  }

  /** Returns the chip to its power-on state. Time, faults and history carry on. */
  public void powerCycle() {
    circuit.powerCycle();
  }

  /** Adds a fault to those already present. */
  public void inject(BoardFault fault) {
    fault.applyTo(circuit);
    circuit.noteChange();
  }

  /** Removes every fault, those still to happen included. */
  public void clearFaults() {
    circuit.clearFaults();
  }

  /** A snapshot of the newest 100,000 latched frames, oldest first. */
  public List<LatchedFrame> frames() {
    return circuit.history().frames();
  }

  /** The number of frames latched, those that {@link #frames} has dropped included. */
  public long frameCount() {
    return circuit.history().frameCount();
  }

  /** The number of rising SCK edges, apart from those of an {@link EmulatedFtdi} going idle. */
  public long clockCount() {
    return circuit.history().clockCount();
  }

  /** A snapshot of the first 1,000 violations. */
  public List<Violation> violations() {
    return circuit.history().violations();
  }

  /** Forgets the frames and violations, and sets both counts to 0. */
  public void clearHistory() {
    circuit.history().clear();
  }

  /**
   * Streams SCK, SDI, SEN, SDO and OEB as a value change dump (VCD) in whole nanoseconds. Pixel
   * noise is recorded only when another wire changes.
   *
   * @return ends the dump with a later timestamp and flushes, leaving the writer open; it throws
   *     any error that the writer raised meanwhile
   * @throws IllegalStateException if another trace is still open
   */
  public Closeable traceTo(Writer writer) {
    return circuit.traceTo(writer);
  }

  Circuit circuit() {
    return circuit;
  }
}
