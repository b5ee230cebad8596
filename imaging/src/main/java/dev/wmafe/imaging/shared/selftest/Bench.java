package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.WriteOption;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Writes settings to the chip, and captures what they give. */
final class Bench<C> {
  private static final int FEWEST_PIXELS = 32;

  final Laws laws;
  final BusLines lines;
  private final Device<C> device;
  private final LineSource source;
  private int captures;

  Bench(Device<C> device, LineSource source, Setup<C> setup) {
    this.device = device;
    this.source = source;
    laws = new Laws(setup);
    lines = new BusLines(setup);
  }

  int captures() {
    return captures;
  }

  boolean canReadBack() {
    return device.canReadBack();
  }

  /** A shot for each channel, which are those that the set-up converts at once. */
  List<Shot> take(Setup<C> setup, List<Channel> channels, Function<Channel, Trim> trimOf) {
    Chip<C> chip = setup.chip();
    List<Trim> trims = channels.stream().map(trimOf).toList();
    List<Setting<? super C>> settings = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      Colour colour = channels.get(i).colour;
      settings.add(chip.gain(colour).toCode(trims.get(i).gain()));
      settings.add(chip.offset(colour).to(Voltage.ofVolts(laws.volts(trims.get(i).step()))));
    }
    load(setup.state().with(settings));
    PixelLine line = capture(setup);
    List<Shot> shots = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      int[] codes =
          line.column(setup.isPixelByPixel() ? setup.colours().indexOf(channels.get(i).colour) : 0);
      requireCodes(codes);
      lines.see(codes);
      shots.add(
          new Shot(
              laws, trims.get(i), setup.state().code(chip.clamp()), setup.clampVolts(), codes));
    }
    return shots;
  }

  /** Adds each channel's shot to one of its lists. */
  void take(
      Setup<C> setup,
      List<Channel> channels,
      Function<Channel, Trim> trimOf,
      Function<Channel, List<Shot>> list) {
    List<Shot> shots = take(setup, channels, trimOf);
    for (int i = 0; i < shots.size(); i++) {
      list.apply(channels.get(i)).add(shots.get(i));
    }
  }

  /** Fails if a chip that can be read no longer holds what was written to it. */
  void requireRegistersIntact() {
    List<Difference> differences = device.canReadBack() ? device.check() : List.of();
    if (!differences.isEmpty()) {
      throw new AfeException(
          AfeException.Kind.MISMATCH,
          "The "
              + device.chip()
              + " did not keep its registers during the self-test, so the captures do not count ("
              + differences.get(0).describe("wrote", "read")
              + "). It may have lost power or been reset: check its supply, and test again.");
    }
  }

  /** Forced, because the chip may have been forced into breaking a rule already. */
  private void load(Snapshot<C> state) {
    Snapshot<C> held = device.shadow();
    device.write(
        state.writes().stream()
            .filter(write -> held.register(write.address()) != write.data())
            .toList(),
        WriteOption.FORCE);
  }

  private PixelLine capture(Setup<C> setup) {
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The self-test was interrupted.");
    }
    PixelLine line = source.capture(Light.DARK, setup.litColour());
    captures++;
    if (line.columns() != setup.channels()) {
      requireRegistersIntact();
      throw badCapture(
          Numbers.count(line.columns(), "column")
              + ", but the "
              + device.chip()
              + " is set to convert "
              + Numbers.count(setup.channels(), "colour")
              + " a pixel. Set its mode first, or change the capture."
              + (canReadBack() ? "" : " If both are right, writes are not reaching the chip."));
    }
    if (line.pixels() < FEWEST_PIXELS) {
      throw badCapture(
          Numbers.count(line.pixels(), "pixel")
              + ", too few to measure noise. Capture "
              + FEWEST_PIXELS
              + " or more.");
    }
    return line;
  }

  private void requireCodes(int[] codes) {
    int highest = laws.converter.highestCode();
    if (Arrays.stream(codes).anyMatch(code -> code > highest)) {
      throw badCapture(
          "codes above "
              + highest
              + ", the "
              + device.chip()
              + "'s highest. Give the codes as they are, not scaled to 16 bits.");
    }
  }

  private static AfeException badCapture(String what) {
    return new AfeException(AfeException.Kind.CAPTURE, "The captured line has " + what);
  }
}
