package dev.wmafe.bench;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A typical part behind a random sensor, with its registers in a random state. The sensor is a CCD
 * or a CIS of either polarity, with shading and hot pixels; half of the boards are line by line.
 */
final class SeededBoard<C> {
  static final int DARK_PIXELS = 32;

  final MockTransport mock = MockTransport.create();
  final Device<C> afe;
  final Part part;
  final Sensor sensor;
  final boolean lineByLine;
  final List<Colour> colours;

  SeededBoard(Chip<C> chip, long seed) {
    this(chip, seed, Colour.RED);
  }

  /** A board that uses this colour's gain and offset if it converts only one. */
  SeededBoard(Chip<C> chip, long seed, Colour single) {
    SplittableRandom random = new SplittableRandom(seed);
    afe = Device.reset(chip, mock);
    boolean ccd = random.nextBoolean();
    lineByLine = random.nextBoolean();
    boolean threeOutputs = !lineByLine && chip.findField("MONO").isPresent();
    colours = lineByLine || threeOutputs ? List.of(Colour.values()) : List.of(single);
    // A WM8146 has no clamp DAC to meet a CIS's level: that must be near its own 2.5 V.
    boolean falling = random.nextInt(4) == 0 != ccd;
    double swing = random.nextDouble(0.5, 1.4) * (falling ? -1 : 1);
    double level =
        chip.findField("RLCV").isEmpty()
            ? random.nextDouble(2.4, 2.6)
            : falling ? random.nextDouble(1.8, 2.6) : random.nextDouble(0.5, 1.5);
    Sensor kind = ccd ? Sensor.ccd() : Sensor.cis();
    if (ccd != threeOutputs) {
      kind = ccd ? kind.withSharedOutput() : kind.withParallelOutputs();
    }
    sensor =
        kind.withPixels(512)
            .withDarkPixels(DARK_PIXELS)
            .withReferenceLevel(level)
            .withDarkSignal(
                random.nextDouble(-0.06, 0.06),
                random.nextDouble(-0.06, 0.06),
                random.nextDouble(-0.06, 0.06))
            .withSwing(
                swing * random.nextDouble(0.85, 1.15),
                swing * random.nextDouble(0.85, 1.15),
                swing * random.nextDouble(0.85, 1.15))
            .withShading(random.nextDouble(0.3))
            .withHotPixels(random.nextInt(6), seed);
    part = Part.typical(seed);
    mock.setSensor(sensor);
    mock.setPart(part);

    set("CDS", ccd ? 1 : 0);
    set("MONO", threeOutputs ? 0 : 1);
    set("LINEBYLINE", lineByLine ? 1 : 0);
    if (colours.size() == 1) {
      set(
          chip.findField("CHAN").isPresent() ? "CHAN" : "INTM",
          List.of(Colour.values()).indexOf(single));
    }
    set("PGAFS", random.nextInt(4));
    set("INVOP", random.nextInt(2));
    for (Colour colour : Colour.values()) {
      afe.apply(
          chip.gain(colour).toCode(random.nextInt(1 << chip.gain(colour).width())),
          chip.offset(colour).toCode(random.nextInt(256)));
    }
  }

  private void set(String field, int code) {
    if (afe.chip().findField(field).isPresent()) {
      afe.apply(List.of(afe.chip().parse(field, Integer.toString(code))));
    }
  }

  /** Makes the chip convert this colour, and returns its column. */
  int select(Colour colour) {
    int index = colours.indexOf(colour);
    if (lineByLine) {
      set(afe.chip().findField("INTM").isPresent() ? "INTM" : "CHAN", index);
    }
    return lineByLine ? 0 : index;
  }

  /** The LED that the board scans this colour with. A one-channel chip has one for each INTM. */
  int led(Colour colour) {
    return lineByLine || afe.chip().findField("MONO").isEmpty()
        ? List.of(Colour.values()).indexOf(colour)
        : Sensor.ALL;
  }

  /** Whether any colour's black or white, hot pixels aside, is at an end of the range. */
  boolean isClipped() {
    int highest = Converter.of(afe.chip()).highestCode();
    return colours.stream()
        .flatMapToInt(colour -> IntStream.of(new Truth(this, colour).levels()))
        .anyMatch(code -> code == 0 || code == highest);
  }
}
