package dev.wmafe.imaging;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.SimulatedBoard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/**
 * A typical simulated part in a given state, which the driver's tables had no hand in converting.
 */
record Board(Snapshot<?> state, SimulatedBoard simulated) {
  /** Such as {@code WM8199 MONO=1 MUXOP=3}. */
  static Board of(String description) {
    return of(state(description));
  }

  static Board of(Snapshot<?> state) {
    SimulatedBoard simulated = new SimulatedBoard(ChipModel.valueOf(state.chip().name()));
    state.registers().forEach(simulated::load);
    simulated.signalPath().setPart(Part.typical(3));
    return new Board(state, simulated);
  }

  static Snapshot<?> state(String description) {
    String[] words = description.strip().split(" +");
    return state(Chips.named(words[0]), words);
  }

  private static <C> Snapshot<C> state(Chip<C> chip, String[] words) {
    List<Setting<? super C>> settings = new ArrayList<>();
    for (int i = 1; i < words.length; i++) {
      settings.add(chip.parse(words[i].split("=")[0], words[i].split("=")[1]));
    }
    return chip.defaults().with(settings);
  }

  /** Every mode and format of every chip, as a description and an MCLK:VSMP ratio. */
  static Stream<Arguments> everyMode() {
    List<Arguments> all = new ArrayList<>();
    for (String chip :
        List.of(
            "WM8146", "WM8192", "WM8192 MUXOP=3", "WM8199", "WM8199 MUXOP=3", "WM8152", "WM8259")) {
      boolean single = chip.equals("WM8152") || chip.equals("WM8259");
      String mono = chip + (single ? "" : " MONO=1");
      for (int ratio : List.of(6, 8, 12)) {
        all.add(Arguments.of(mono, ratio));
        if (!single) {
          all.add(Arguments.of(chip, ratio));
        }
      }
      all.add(Arguments.of(mono + " CDSREF=0", 3));
      all.add(
          Arguments.of(
              mono
                  + " CDS=0 "
                  + (single ? "MODE3" : chip.equals("WM8146") ? "VSMP6M" : "MODE4")
                  + "=1",
              2));
    }
    // The newer chips share the modes above, so each takes a part of them.
    addModes(all, "WM8196", 6);
    addModes(all, "WM8196 MUXOP=3 MONO=1", 8);
    addModes(all, "WM8213 LEGACY=1", 6);
    addModes(all, "WM8214 LEGACY=1 OPFORM=3", 8);
    addModes(all, "WM8213 LEGACY=1 OPFORM=1", 6, 8);
    addModes(all, "WM8214 LEGACY=1 MONO=1 CDS=0 MODE4=1", 2);
    addModes(all, "WM8213 LEGACY=1 MONO=1 CDS=0 MODE4=1 OPFORM=1", 2);
    for (int format : new int[] {0, 1, 3}) {
      addModes(all, "WM8214 LEGACY=1 MONO=1 CDSREF=0 OPFORM=" + format, 3);
    }
    addModes(all, "WM8213", 3, 4);
    addModes(all, "WM8214", 3, 7);
    addModes(all, "WM8213 TWOCHAN=1", 2, 5);
    addModes(all, "WM8214 TWOCHAN=1", 2, 3);
    addModes(all, "WM8213 MONO=1", 1, 3);
    addModes(all, "WM8214 MONO=1", 1, 2);
    addModes(all, "WM8213 OPFORM=1", 3, 4);
    addModes(all, "WM8214 OPFORM=1 TWOCHAN=1", 2, 3);
    addModes(all, "WM8214 OPFORM=1 MONO=1", 1, 3);
    return all.stream();
  }

  private static void addModes(List<Arguments> all, String description, int... ratios) {
    Arrays.stream(ratios).forEach(ratio -> all.add(Arguments.of(description, ratio)));
  }

  boolean sendsHighBytesOnly() {
    return state.chip().findField("OPFORM").isPresent() && state.code("OPFORM") == 1;
  }

  /** The codes as far as the bus carries them. */
  int[] sent(BusCapture bus) {
    int mask = sendsHighBytesOnly() ? 0xFF00 : 0xFFFF;
    return Arrays.stream(bus.codes()).map(code -> code & mask).toArray();
  }

  /** Patches of random colour, within every chip's range at its default gain. */
  static InputLine picture(int pixels, long seed) {
    Random random = new Random(seed);
    InputLine line = new InputLine(pixels);
    double[] levels = new double[3];
    for (int pixel = 0; pixel < pixels; pixel++) {
      if (pixel == 0 || random.nextInt(12) == 0) {
        double brightness = random.nextDouble(0.9);
        Arrays.setAll(levels, pin -> 2.3 - brightness * random.nextDouble(0.6, 1) + 0.05 * pin);
      }
      for (int pin = 0; pin < 3; pin++) {
        line.set(pin, pixel, 2.4, levels[pin] + 0.002 * random.nextGaussian());
      }
    }
    return line;
  }

  BusCapture drive(int pixels, int ratio) {
    return simulated.signalPath().drive(picture(pixels, ratio), ratio);
  }

  int columns() {
    return simulated.signalPath().samplesPerPixel();
  }

  Decoder decoder() {
    return Decoder.of(state, Clocks.UNKNOWN);
  }

  /** A decoding, and all its codes. */
  record Result(Decoded decoded, int[] codes) {}

  static Result decode(Decoder decoder, Path capture) {
    IntStream.Builder codes = IntStream.builder();
    Decoded decoded =
        decoder.decode(
            capture, (block, length, columns) -> Arrays.stream(block, 0, length).forEach(codes));
    return new Result(decoded, codes.build().toArray());
  }
}
