package dev.wmafe.bench;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Raw bytes of a random scene from a simulated chip, in any mode and layout and from any byte. Half
 * of the captures of 600 pixels or more have lost bytes, 100 pixels or more from either end.
 */
final class SeededCapture {
  private static final int[] LOSSES = {512, 512, 512, 510, 1024, 1020, 2048, 1, 2, 4};
  private static final int CLEAR_PIXELS = 100;

  final Scene scene;
  final Snapshot<?> state;
  final RawLayout layout;
  final int columns;
  final boolean highByteOnly;
  final int[] codes;
  final int bytesPerPixel;
  final byte[] bytes;

  /** How many bytes went by before the capture began. */
  final int missed;

  final int lost;

  /** The offset of the loss in {@link #bytes}, or their length. */
  final int lostAt;

  SeededCapture(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    scene = List.of(Scene.values()).get(random.nextInt(Scene.values().length));
    Chip<?> chip = Chips.all().get(random.nextInt(Chips.all().size()));
    if (chip.findField("MONO").isEmpty() && random.nextBoolean()) {
      chip = Chips.named("WM8199");
    }
    boolean hasFormats = chip.findField("OPFORM").isPresent();
    boolean normalTiming = hasFormats && random.nextInt(3) > 0;
    boolean colour = chip.findField("MONO").isPresent() && random.nextInt(5) > 0;
    columns = !colour ? 1 : normalTiming && random.nextBoolean() ? 2 : 3;
    int ratio =
        normalTiming
            ? columns + pick(random, 0, 0, 0, 1, 2, 3, 5)
            : colour ? pick(random, 6, 6, 6, 8, 12) : pick(random, 2, 3, 6, 8, 12);
    highByteOnly = hasFormats && random.nextInt(3) == 0;
    state = state(chip, normalTiming, ratio, random);
    SimulatedBoard board = new SimulatedBoard(ChipModel.valueOf(chip.name()));
    state.registers().forEach(board::load);
    SignalPath path = board.signalPath();
    path.setPart(Part.typical(seed));
    int pixels = (int) Scene.scale(random, 20, random.nextInt(20) == 0 ? 60_000 : 10_000);
    pixels += random.nextInt(4) == 0 ? 0 : 600;
    BusCapture bus = path.drive(line(scene.light(pixels, random)), ratio);
    codes = Arrays.stream(bus.codes()).map(code -> highByteOnly ? code & 0xFF00 : code).toArray();
    layout = List.of(RawLayout.values()).get(pick(random, 0, 0, 0, 1, 1, 2, 3));
    byte[] whole = lay(bus);
    bytesPerPixel = whole.length / pixels;
    missed = random.nextBoolean() ? 0 : random.nextInt(bytesPerPixel);
    int loss = pixels >= 600 && random.nextBoolean() ? pick(random, LOSSES) : 0;
    lost = loss < whole.length / 3 ? loss : 0;
    bytes = Arrays.copyOfRange(whole, missed, whole.length - lost);
    int clear = CLEAR_PIXELS * bytesPerPixel;
    lostAt = lost == 0 ? bytes.length : random.nextInt(clear, bytes.length - clear);
    System.arraycopy(whole, missed + lostAt + lost, bytes, lostAt, bytes.length - lostAt);
  }

  private <C> Snapshot<C> state(
      Chip<C> chip, boolean normalTiming, int ratio, SplittableRandom random) {
    List<String> wanted = new ArrayList<>(List.of(columns > 1 ? "MONO=0" : "MONO=1"));
    if (highByteOnly) {
      wanted.add("OPFORM=1");
    } else if (!normalTiming && !chip.name().equals("WM8146") && random.nextInt(3) == 0) {
      wanted.addAll(List.of("MUXOP=3", "OPFORM=3"));
    }
    wanted.add(normalTiming ? "LEGACY=0" : "LEGACY=1");
    if (normalTiming) {
      wanted.add(columns == 2 ? "TWOCHAN=1" : "TWOCHAN=0");
    } else if (ratio == 3) {
      wanted.add("CDSREF=0");
    } else if (ratio == 2) {
      wanted.addAll(List.of("CDS=0", "MODE3=1", "MODE4=1", "VSMP6M=1"));
    }
    Snapshot<C> state = chip.defaults();
    for (String setting : wanted) {
      String name = setting.substring(0, setting.indexOf('='));
      if (chip.findField(name).isPresent()) {
        state = state.with(List.of(chip.parse(name, setting.substring(name.length() + 1))));
      }
    }
    return state;
  }

  private static InputLine line(double[][] light) {
    InputLine line = new InputLine(light[0].length);
    for (int pin = 0; pin < 3; pin++) {
      for (int pixel = 0; pixel < line.pixels(); pixel++) {
        line.set(pin, pixel, 2.4, 2.4 - light[pin][pixel]);
      }
    }
    return line;
  }

  private byte[] lay(BusCapture bus) {
    byte[] words = bus.words();
    if (layout == RawLayout.WORDS || layout == RawLayout.SLOTS) {
      return layout == RawLayout.WORDS ? words : bus.slots();
    }
    if (highByteOnly && layout == RawLayout.PACKED) {
      return words;
    }
    byte[] packed = new byte[2 * codes.length];
    if (highByteOnly) {
      for (int i = 0; i < words.length; i++) {
        packed[2 * i + 1] = words[i];
      }
      return packed;
    }
    for (int i = 0; i < packed.length; i++) {
      packed[layout == RawLayout.PACKED ? i : i ^ 1] =
          words.length == packed.length
              ? words[i]
              : (byte) (nibble(words[2 * i]) << 4 | nibble(words[2 * i + 1]));
    }
    return packed;
  }

  /** The four pins are either half of the byte, and the other half is 0. */
  private static int nibble(byte word) {
    return (word >> 4 | word) & 0xF;
  }

  private static int pick(SplittableRandom random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return String.format(
        "%s on a %s, %d x %d %s as %s of %d bytes, %d missed, %d lost at %d",
        scene,
        state.chip(),
        codes.length / columns,
        columns,
        highByteOnly ? "high bytes" : "codes",
        layout,
        bytesPerPixel,
        missed,
        lost,
        lostAt);
  }
}
