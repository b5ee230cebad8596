package dev.wmafe.shared.ftdi;

import dev.wmafe.AfeException;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A bridge that plays levels on its spare pins and samples others between them. In a mask, bits 0-7
 * are D0-D7 and bits 8-15 C0-C7. It may pause between any two steps. It is the bridge's {@code
 * Gpio} that implements this.
 */
public interface PinSequencer {
  /** The step that samples the inputs. Any other step is the levels of the outputs. */
  int READ = -1;

  /**
   * The least that a step lasts. Nothing says when in a step it acts, so a sample is sure to come
   * this much after a change only for each whole step between them.
   */
  int STEP_NANOS = 50;

  /** Steps, played so many times over. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Run(int[] steps, int times) {}

  /** Which of the bridge's pins these are, by the chip's signal. The mock wires itself by it. */
  record Wires(
      int mclk, int vsmp, int sensorClock, int sensorStart, int others, List<Integer> bus) {
    public int outputs() {
      return mclk | vsmp | sensorClock | sensorStart | others;
    }

    /** The bus has a mask for each of OP0 to OP7, which is 0 for one that is not read. */
    public int inputs() {
      return bus.stream().reduce(0, (all, pin) -> all | pin);
    }
  }

  /** Refuses wires that are not on these spare pins, or that read one of these outputs. */
  static void requireFree(Wires wires, List<String> spare, int driven) {
    for (int pin = 0; pin < 16; pin++) {
      String name = PinMap.name(pin);
      if (((wires.outputs() | wires.inputs()) >> pin & 1) != 0 && !spare.contains(name)) {
        throw AfeException.invalid(
            name
                + " is not a spare pin. Move that signal to one of "
                + String.join(", ", spare)
                + ".");
      }
      if (((wires.inputs() & driven) >> pin & 1) != 0) {
        throw AfeException.invalid(
            name
                + " is an output, and so cannot read the pixel bus. Release it, or move that"
                + " line.");
      }
    }
  }

  /**
   * Returns once every sample has been given. The outputs stay driven at their last levels.
   *
   * @throws AfeException if a pin is not spare, or an input is being driven
   */
  void play(Wires wires, Iterator<Run> runs, IntConsumer samples);
}
