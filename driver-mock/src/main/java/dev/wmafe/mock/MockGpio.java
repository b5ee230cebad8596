package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.transport.Gpio;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An FT232H's spare pins. An input that nothing drives reads high, through its pull-up. */
final class MockGpio implements Gpio, PinSequencer {
  private final PinMap map;
  private final Object lock;
  private final Consumer<Map<String, Boolean>> keep;
  private final Map<String, Boolean> drivenFromOutside = new HashMap<>();
  private final Function<Wires, PinLevels> wiring;
  private Map<String, Boolean> outputs;

  /**
   * Starts with these outputs, each true if it is high. {@code keep} is given the outputs that a
   * change leads to, while {@code lock} is held. If it throws, no pin changes.
   */
  MockGpio(
      PinMap map,
      Map<String, Boolean> outputs,
      Object lock,
      Consumer<Map<String, Boolean>> keep,
      Function<Wires, PinLevels> wiring) {
    this.wiring = wiring;
    this.map = map;
    this.outputs = outputs;
    this.lock = lock;
    this.keep = keep;
  }

  @Override
  public List<String> pins() {
    return map.spareNames();
  }

  @Override
  public void set(String pin, boolean high) {
    change(
        next -> {
          refuseShortCircuit(nameOf(pin), high, drivenFromOutside, "the test drives it", "Float");
          next.put(nameOf(pin), high);
        });
  }

  @Override
  public boolean get(String pin) {
    synchronized (lock) {
      return outputs.getOrDefault(nameOf(pin), drivenFromOutside.getOrDefault(nameOf(pin), true));
    }
  }

  @Override
  public void release(String pin) {
    change(next -> next.remove(nameOf(pin)));
  }

  /** Whether each output is high. */
  Map<String, Boolean> outputs() {
    return outputs;
  }

  @Override
  public void play(Wires wires, Iterator<Run> runs, IntConsumer samples) {
    synchronized (lock) {
      PinSequencer.requireFree(
          wires, pins(), outputs.keySet().stream().mapToInt(pin -> 1 << PinMap.number(pin)).sum());
      int levels = wiring.apply(wires).play(runs, samples);
      change(
          next ->
              IntStream.range(0, Short.SIZE)
                  .filter(pin -> (wires.outputs() >> pin & 1) != 0)
                  .forEach(pin -> next.put(PinMap.name(pin), (levels >> pin & 1) != 0)));
    }
  }

  void driveFromOutside(String pin, boolean high) {
    synchronized (lock) {
      refuseShortCircuit(nameOf(pin), high, outputs, "it is an output that is", "Release");
      drivenFromOutside.put(nameOf(pin), high);
    }
  }

  void stopDrivingFromOutside(String pin) {
    synchronized (lock) {
      drivenFromOutside.remove(nameOf(pin));
    }
  }

  private static void refuseShortCircuit(
      String pin, boolean high, Map<String, Boolean> otherSide, String holder, String remedy) {
    if (otherSide.getOrDefault(pin, high) != high) {
      throw AfeException.invalid(
          "%s cannot be driven %s while %s %s: on a board that is a short circuit. %s it first."
              .formatted(pin, high ? "high" : "low", holder, high ? "low" : "high", remedy));
    }
  }

  private void change(Consumer<Map<String, Boolean>> edit) {
    synchronized (lock) {
      Map<String, Boolean> next = new HashMap<>(outputs);
      edit.accept(next);
      keep.accept(next);
      outputs = next;
    }
  }

  private String nameOf(String pin) {
    return PinMap.name(map.spare(pin));
  }
}
