package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What a state puts on the pixel bus. A sample is held as its bits on the bus: sixteen, or eight if
 * only the high byte is sent.
 */
public final class BusFormat {
  private static final int USUAL_LATENCY = 33;
  private static final int LATENCY_AT_THREE = 47;
  private static final int LATENCY_ON_BOTH_EDGES = 14;
  private static final int DISPUTED_EXTRA_LATENCY = 3;
  private static final int SLOW = 8;
  private static final int SLOWEST_TRIED = 16;

  final Setup<?> setup;
  final int columns;
  final boolean nibbles;
  final boolean highByteOnly;

  /** Whether a conversion takes one period of MCLK, and not two. */
  final boolean bothEdges;

  /** The lowest of the OP pins that carry data. */
  final int firstPin;

  /** Whether the low four bits are a zero, the channel and the over-range flag. */
  final boolean tagged;

  /** Refuses a state whose bus is off or undefined. */
  public BusFormat(Snapshot<?> state) {
    setup = new Setup<>(state);
    columns = setup.channels();
    boolean narrowed = setup.isOn(Role.NIBBLES);
    nibbles = narrowed || setup.converter().busPins() == 4;
    highByteOnly = setup.isOn(Role.HIGH_BYTE_ONLY);
    bothEdges = setup.usesBothEdges();
    firstPin = narrowed ? 4 : 0;
    tagged = setup.converter().bits() < 16;
    requireABus();
  }

  private void requireABus() {
    if (setup.isOn(Role.OUTPUTS_OFF)) {
      throw noBus(
          setup.describe(Role.OUTPUTS_OFF)
              + " floats the outputs. Set "
              + setup.describe(Role.OUTPUTS_OFF, false)
              + ".");
    }
    for (Finding finding : setup.state().errors(Clocks.UNKNOWN)) {
      for (Role<Boolean> role : List.of(Role.TWO_CHANNELS, Role.NIBBLES)) {
        if (setup.isOn(role) && finding.subject().equals(setup.field(role).name())) {
          throw noBus(finding.message());
        }
      }
    }
    if (columns == 2 && !bothEdges) {
      throw noBus(
          "The datasheet has no legacy timing for two channels. Set "
              + setup.describe(Role.LEGACY_TIMING, false)
              + ", or "
              + setup.describe(Role.TWO_CHANNELS, false)
              + ".");
    }
  }

  private AfeException noBus(String cause) {
    return AfeException.invalid(
        "With these registers the " + setup.chip() + "'s pixel bus cannot be decoded. " + cause);
  }

  public BusLayout layout() {
    IntUnaryOperator repeated = ratio -> repeatedSlots(ratio) * halvesPerSlot();
    return new BusLayout(
        columns,
        firstPin,
        pinCount(),
        halvesPerSlot(),
        slotsPerSample(),
        bothEdges,
        highByteOnly,
        tagged,
        this::runsAt,
        ratio -> latency(ratio) + repeated.applyAsInt(ratio),
        ratio ->
            IntStream.concat(IntStream.of(latency(ratio)), rivalLatency(ratio).stream())
                .filter(figure -> knowsLatency(ratio))
                .mapToObj(figure -> figure + repeated.applyAsInt(ratio))
                .toList());
  }

  int pinCount() {
    return nibbles ? 4 : 8;
  }

  int nibblesPerSample() {
    return highByteOnly ? 2 : 4;
  }

  /** A slot is a period of MCLK, or half of one if the outputs change on each edge. */
  int halvesPerSlot() {
    return nibbles || (bothEdges && !highByteOnly) ? 1 : 2;
  }

  /** A lone high byte fills all of its sample's slots. */
  int slotsPerSample() {
    return halvesPerSample() / halvesPerSlot();
  }

  /**
   * Whether spare slots may change twice as often as a pixel's own. The datasheet leaves them
   * undefined, and the outputs can follow either edge.
   */
  boolean hasRestlessSpares() {
    return bothEdges && highByteOnly;
  }

  private int halvesPerSample() {
    return bothEdges ? 2 : 4;
  }

  /**
   * Whether the chip has a mode with this many MCLK periods a pixel, for this timing and colours.
   */
  boolean runsAt(int ratio) {
    return setup.chip().modes().stream()
        .filter(mode -> mode.usesBothEdges() == bothEdges)
        .anyMatch(mode -> mode.channels() == columns && mode.runsAt(ratio));
  }

  /**
   * In half periods of MCLK, from a {@link BusClocks.Edge#PIXEL} to the first slot of its pixel.
   */
  int latency(int ratio) {
    if (bothEdges) {
      return LATENCY_ON_BOTH_EDGES + extraLatency() * halvesPerSample();
    }
    if (ratio == 3) {
      return LATENCY_AT_THREE + extraLatency() * 2 * ratio;
    }
    boolean grows = setup.converter().latency() == Converter.Latency.GROWS_WITH_RATIO;
    return USUAL_LATENCY
        + extraLatency() * halvesPerSample()
        + (grows ? 2 * Math.max(0, ratio - SLOW) : 0);
  }

  private int extraLatency() {
    return setup.find(Role.EXTRA_LATENCY).orElse(0);
  }

  boolean knowsLatency(int ratio) {
    return switch (setup.converter().latency()) {
      case USUAL, DISPUTED_AT_THREE -> true;
      case GROWS_WITH_RATIO -> ratio != 3;
      case UNKNOWN -> false;
    };
  }

  /** The datasheet's other figure for {@link #latency}, where it contradicts itself. */
  OptionalInt rivalLatency(int ratio) {
    return setup.converter().latency() == Converter.Latency.DISPUTED_AT_THREE
            && isStretched(ratio)
            && extraLatency() == DISPUTED_EXTRA_LATENCY
        ? OptionalInt.of(latency(ratio) - 2)
        : OptionalInt.empty();
  }

  /** Whether one sample is drawn out over three periods. */
  private boolean isStretched(int ratio) {
    return ratio == 3 && !bothEdges;
  }

  /** The slots before a pixel's last and whole copy: 3:1 is A A B, or A B A B C D in nibbles. */
  int repeatedSlots(int ratio) {
    return !isStretched(ratio) || highByteOnly ? 0 : nibbles ? 2 : 1;
  }

  /** The same, for the bytes of a raw capture. */
  int repeatedSlots(Framing framing) {
    return framing.layout == RawLayout.SLOTS
        ? repeatedSlots(framing.period * halvesPerSlot() / 4)
        : 0;
  }

  /** Every way in which raw bytes could hold this bus, the plainest first. */
  List<Framing> framings(OptionalInt ratio) {
    List<Framing> all = new ArrayList<>();
    int words = nibblesPerSample() * 4 / pinCount();
    // Four wires may go to either half of a FIFO's byte.
    for (int pin : nibbles ? List.of(firstPin, 4 - firstPin) : List.of(0)) {
      all.add(framing(RawLayout.WORDS, columns * words, words, pin));
      ratios(ratio).forEach(each -> all.add(slots(each, pin)));
    }
    if (bothEdges && highByteOnly) {
      // A FIFO that was wired for a byte on each edge gets each high byte twice.
      ratios(ratio).forEach(each -> all.add(framing(RawLayout.SLOTS, 2 * each, 2, 0)));
    }
    int packed = nibblesPerSample();
    all.add(
        new Framing(
            this, RawLayout.PACKED, packed * columns, nibbles ? 1 : 2, places(packed, i -> i)));
    all.add(new Framing(this, RawLayout.LITTLE_ENDIAN, 4 * columns, 2, places(4, i -> i ^ 2)));
    return all;
  }

  private IntStream ratios(OptionalInt known) {
    return (known.isPresent() ? known.stream() : IntStream.rangeClosed(1, SLOWEST_TRIED))
        .filter(this::runsAt);
  }

  Framing slots(int ratio, int pin) {
    return framing(RawLayout.SLOTS, 2 * ratio / halvesPerSlot(), slotsPerSample(), pin);
  }

  private Framing framing(RawLayout layout, int bytes, int bytesPerSample, int pin) {
    int[] positions = places(2 * bytesPerSample, i -> nibbles ? 2 * i + (pin == 0 ? 1 : 0) : i);
    return new Framing(this, layout, 2 * bytes, 2, positions);
  }

  /** The place of each nibble of a pixel, if samples start this many nibbles apart. */
  private int[] places(int stride, IntUnaryOperator withinSample) {
    int each = nibblesPerSample();
    return IntStream.range(0, each * columns)
        .map(i -> i / each * stride + withinSample.applyAsInt(i % each))
        .toArray();
  }
}
