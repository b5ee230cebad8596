package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.imaging.shared.LineDecoder;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSourceProvider;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.ftdi.UsesPins;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code bridge:}: the bridge that programs the chip also clocks it and reads its bus. */
public final class BridgeSource implements PixelSource, UsesPins {
  private static final Logger LOG = LoggerFactory.getLogger(BridgeSource.class);
  private static final int PROBED_PIXELS = 64;
  private static final int TAG_MASK = 0xE;

  /** For {@link java.util.ServiceLoader}. */
  public static final class Provider implements PixelSourceProvider {
    @Override
    public String scheme() {
      return "bridge";
    }

    @Override
    public PixelSource open(Port name, Supplier<Transport> transport) {
      return new BridgeSource(name, transport);
    }
  }

  private final BridgeWiring wiring;
  private final OptionalInt givenLatency;
  private final PinSequencer pins;
  private final Set<String> said = new HashSet<>();

  private BridgeSource(Port name, Supplier<Transport> transport) {
    List<String> options = new ArrayList<>(BridgeWiring.OPTIONS);
    options.add("latency");
    name.allowOnly(options.toArray(new String[0]));
    if (!name.name().isEmpty()) {
      throw AfeException.invalid(
          "bridge: takes no name, since the port says which it is. Leave it out.");
    }
    wiring = new BridgeWiring(name);
    givenLatency = SourceOptions.latency(name);
    if (!(transport.get().gpio().orElse(null) instanceof PinSequencer sequencer)) {
      throw AfeException.invalid(
          "This port cannot clock the chip. bridge: needs an ft232h: or mock: port; choose another"
              + " source.");
    }
    pins = sequencer;
  }

  @Override
  public Map<String, String> signalsByPin(Snapshot<?> state) {
    return wiring.signalsByPin(BusLayout.of(state));
  }

  @Override
  public boolean marksLines() {
    return wiring.has("START");
  }

  @Override
  public synchronized void read(LineRequest request, LineListener listener) {
    Snapshot<?> state = request.state();
    BusLayout bus = BusLayout.of(state);
    PinSequencer.Wires wires = wiring.wires(bus);
    PixelClock clock = new PixelClock(state, bus, wires);
    if (givenLatency.isPresent()
        && bus.halvesPerSlot() == 2
        && (givenLatency.getAsInt() - bus.latency().applyAsInt(clock.ratio())) % 2 != 0) {
      throw AfeException.invalid(
          "This chip's words start on the other edge of MCLK. Change latency= by 0.5.");
    }
    warnOfLimits(state, bus, listener);
    int latency = givenLatency.orElseGet(() -> latency(state, bus, wires, clock, listener));
    int[] line = new int[request.pixels().orElse(LineDecoder.USUAL_PIXELS) * bus.columns()];
    int slots = bus.columns() * bus.slotsPerSample();
    BusWords words = new BusWords(bus, wires, line, listener);
    pins.play(
        wires,
        new LineRuns(
            clock,
            latency,
            slots,
            line.length / bus.columns(),
            request.lines(),
            listener::wantsMore),
        LineRuns.pastThePipeline(clock, latency, slots, words::slot));
  }

  private void warnOfLimits(Snapshot<?> state, BusLayout bus, LineListener listener) {
    String pauses = "bridge: clocks the chip slowly and with pauses, which no datasheet covers.";
    if (said.add(pauses)) {
      LOG.warn("{} Use it to bring a board up, and not for figures to publish.", pauses);
    }
    double lowest = Converter.lowestPixelRate(state.chip());
    if (lowest > 0) {
      listener.doubt(
          "The %s needs a pixel rate of %s or more, which bridge: cannot keep up. Its codes may be out of specification."
              .formatted(state.chip(), new Frequency(lowest)));
    }
    Setup<?> setup = new Setup<>(state);
    if (bus.bothEdges() && setup.isOn(Role.DOUBLE_SAMPLING) && !wiring.has("RSMP")) {
      listener.doubt(
          "With %s the %s takes its reset sample on RSMP, which nothing pulses. Wire it to a spare pin and give rsmp=, or set %s."
              .formatted(
                  setup.describe(Role.DOUBLE_SAMPLING),
                  state.chip(),
                  setup.describe(Role.LEGACY_TIMING, true)));
    }
  }

  /** Where the datasheet gives none, the channel bits show it to within whole pixels. */
  private int latency(
      Snapshot<?> state,
      BusLayout bus,
      PinSequencer.Wires wires,
      PixelClock clock,
      LineListener listener) {
    int assumed = bus.latency().applyAsInt(clock.ratio());
    if (!bus.tagged()) {
      return assumed;
    }
    int ratio = clock.ratio();
    IntStream.Builder seen = IntStream.builder();
    BusWords words = new BusWords(bus, wires, new int[bus.columns()], listener);
    pins.play(
        wires,
        LineRuns.withoutTheSensor(clock, assumed, ratio, PROBED_PIXELS),
        LineRuns.pastThePipeline(
            clock, assumed, ratio, sample -> seen.add(words.onTheBus(sample))));
    int[] slots = seen.build().toArray();
    List<Colour> channels = new Setup<>(state).colours();
    OptionalInt shift =
        IntStream.range(0, ratio)
            .map(i -> i % 2 == 0 ? -i / 2 : (i + 1) / 2)
            .filter(periods -> hasTags(slots, ratio, periods, channels))
            .findFirst();
    int found = assumed + 2 * shift.orElse(0);
    listener.doubt(
        "The %s's datasheet gives no latency. %s periods is taken, which %s. If that is wrong, give latency=."
            .formatted(
                state.chip(),
                Quantity.plain(found / 2.0, 4),
                shift.isPresent()
                    ? "fits its channel bits and may be out by whole pixels"
                    : "is a guess, since no latency fits its channel bits"));
    return found;
  }

  private static boolean hasTags(int[] slots, int ratio, int shift, List<Colour> channels) {
    for (int pixel = 1; pixel < PROBED_PIXELS - 1; pixel++) {
      for (int column = 0; column < channels.size(); column++) {
        int tag = List.of(Colour.values()).indexOf(channels.get(column)) << 1;
        if ((slots[pixel * ratio + shift + 2 * column + 1] & TAG_MASK) != tag) {
          return false;
        }
      }
    }
    return true;
  }
}
