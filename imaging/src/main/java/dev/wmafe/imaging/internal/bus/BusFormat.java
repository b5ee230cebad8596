package dev.wmafe.imaging.internal.bus;

import dev.wmafe.Snapshot;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What a state puts on the pixel bus. A sample is held as its sixteen bits on the bus. */
public final class BusFormat {
  private static final int USUAL_LATENCY = 33;
  private static final int LATENCY_AT_THREE = 47;
  private static final int SLOW = 8;
  private static final int SLOWEST_TRIED = 16;

  final Setup<?> setup;
  final int columns;
  final boolean nibbles;

  /** The lowest of the OP pins that carry data. */
  final int firstPin;

  /** Whether the low four bits are a zero, the channel and the over-range flag. */
  final boolean tagged;

  public BusFormat(Snapshot<?> state) {
    setup = new Setup<>(state);
    columns = setup.isPixelByPixel() ? 3 : 1;
    boolean narrowed = setup.isOn(Role.NIBBLES);
    nibbles = narrowed || setup.converter().busPins() == 4;
    firstPin = narrowed ? 4 : 0;
    tagged = setup.converter().bits() < 16;
  }

  int pinCount() {
    return nibbles ? 4 : 8;
  }

  /** Bytes change once in a period of MCLK, and nibbles twice. */
  int halvesPerSlot() {
    return nibbles ? 1 : 2;
  }

  /** Whether the chip has a mode with this many MCLK periods a pixel, for these colours. */
  boolean runsAt(int ratio) {
    return setup.chip().modes().stream()
        .anyMatch(mode -> mode.pixelByPixel() == (columns == 3) && mode.runsAt(ratio));
  }

  /** In half periods of MCLK, from the edge that sees VSMP to the first slot of its pixel. */
  int latency(int ratio) {
    int delay = 2 * setup.find(Role.EXTRA_LATENCY).orElse(0) * (ratio == 3 ? 3 : 2);
    boolean grows = setup.converter().latency() == Converter.Latency.GROWS_WITH_RATIO;
    return (ratio == 3 ? LATENCY_AT_THREE : USUAL_LATENCY)
        + delay
        + (grows ? 2 * Math.max(0, ratio - SLOW) : 0);
  }

  boolean knowsLatency(int ratio) {
    return switch (setup.converter().latency()) {
      case USUAL -> true;
      case GROWS_WITH_RATIO -> ratio != 3;
      case UNKNOWN -> false;
    };
  }

  /** The slots before a pixel's last and whole copy: 3:1 is A A B, or A B A B C D in nibbles. */
  int repeatedSlots(int ratio) {
    return ratio != 3 ? 0 : nibbles ? 2 : 1;
  }

  /** Every way in which raw bytes could hold this bus, the plainest first. */
  List<Framing> framings(OptionalInt ratio) {
    List<Framing> all = new ArrayList<>();
    // Four wires may go to either half of a FIFO's byte.
    for (int pin : nibbles ? List.of(firstPin, 4 - firstPin) : List.of(0)) {
      all.add(framing(RawLayout.WORDS, columns * (nibbles ? 4 : 2), pin));
      IntStream ratios =
          ratio.isPresent() ? ratio.stream() : IntStream.rangeClosed(2, SLOWEST_TRIED);
      ratios.filter(this::runsAt).forEach(each -> all.add(slots(each, pin)));
    }
    int[] inOrder = IntStream.range(0, 4 * columns).toArray();
    all.add(new Framing(this, RawLayout.PACKED, 4 * columns, nibbles ? 1 : 2, inOrder));
    all.add(
        new Framing(
            this,
            RawLayout.LITTLE_ENDIAN,
            4 * columns,
            2,
            Arrays.stream(inOrder).map(i -> i ^ 2).toArray()));
    return all;
  }

  Framing slots(int ratio, int pin) {
    return framing(RawLayout.SLOTS, nibbles ? 2 * ratio : ratio, pin);
  }

  private Framing framing(RawLayout layout, int bytes, int pin) {
    int[] positions =
        IntStream.range(0, 4 * columns)
            .map(i -> nibbles ? 2 * i + (pin == 0 ? 1 : 0) : i)
            .toArray();
    return new Framing(this, layout, 2 * bytes, 2, positions);
  }
}
