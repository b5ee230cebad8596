package dev.wmafe.simulator.internal;

/** The wires between a bridge's pins and a converter's clocks, its bus and its sensor. */
final class PixelWires {
  private final Harness.Pixels pins;
  private final int[] opMasks;
  private final int busMask;
  private final LiveConverter converter;
  private final Circuit circuit;
  private boolean clocksDriven;
  private boolean sensorDriven;
  private int contended;

  PixelWires(Harness.Pixels pins, LiveConverter converter, Circuit circuit) {
    this.pins = pins;
    this.converter = converter;
    this.circuit = circuit;
    // A wire to a pin that the package lacks leads nowhere.
    opMasks =
        pins.opMasks().stream()
            .limit(Integer.bitCount(converter.existingPins()))
            .mapToInt(Integer::intValue)
            .toArray();
    int all = 0;
    for (int mask : opMasks) {
      all |= mask;
    }
    busMask = all;
  }

  /** The bridge's pins that have an output of the chip on them. */
  int busMask() {
    return busMask;
  }

  /**
   * Only changes between driven levels are edges.
   *
   * @param outputs the pins that the host has made outputs
   * @param pushed those of them that are not floating as open drains
   */
  void update(int levels, int outputs, int pushed) {
    boolean sensor = allIn(outputs, pins.sensorClockMask() | pins.sensorStartMask());
    if (sensor) {
      converter
          .sensor()
          .drive((levels & pins.sensorClockMask()) != 0, (levels & pins.sensorStartMask()) != 0);
    } else if (sensorDriven) {
      converter.sensor().release();
    }
    sensorDriven = sensor;

    boolean clocks = allIn(outputs, pins.mclkMask() | pins.vsmpMask());
    boolean mclk = (levels & pins.mclkMask()) != 0;
    boolean vsmp = (levels & pins.vsmpMask()) != 0;
    if (clocks != clocksDriven) {
      converter.restAt(mclk, vsmp);
    } else if (clocks) {
      converter.drive(mclk, vsmp);
    }
    clocksDriven = clocks;
    checkContention(pushed & busMask);
  }

  /** The bus as it lies on the bridge's pins. */
  int levels() {
    return spread(converter.levels());
  }

  int sample(long doubt) {
    return spread(converter.sample(doubt));
  }

  private void checkContention(int overlap) {
    int fighting = overlap != 0 && converter.drivesBus() ? overlap : 0;
    int fresh = fighting & ~contended;
    contended = fighting;
    if (fresh != 0) {
      circuit
          .history()
          .addViolation(
              circuit.now(),
              "bus contention",
              "the bridge drives pin "
                  + Integer.numberOfTrailingZeros(fresh)
                  + ", as the chip does");
    }
  }

  private int spread(int word) {
    int levels = 0;
    for (int line = 0; line < opMasks.length; line++) {
      levels |= opMasks[line] & -((word >> line) & 1);
    }
    return levels;
  }

  private static boolean allIn(int outputs, int mask) {
    return mask != 0 && (outputs & mask) == mask;
  }
}
