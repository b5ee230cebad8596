package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Harness;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which FTDI pins go to a board. Pins 0-7 are ADBUS and 8-15 ACBUS. Immutable. */
public final class Wiring {
  private static final int FIRST_FREE_PIN = 3;
  private static final int LAST_PIN = 15;
  private static final int NOT_WIRED = -1;
  private static final int BUS_LINES = 8;

  private final Harness harness;

  private Wiring(Harness harness) {
    if (harness.senMask() == harness.oebMask()) {
      throw new IllegalArgumentException("SEN and OEB cannot share a pin");
    }
    int used = 0;
    for (int mask : harness.masks()) {
      if ((used & mask) != 0) {
        throw new IllegalArgumentException("two wires cannot share pin " + pin(mask));
      }
      used |= mask;
    }
    this.harness = harness;
  }

  /** SCK on ADBUS0, SDI on 1, SDO on 2, SEN on 3 with a pull-down, and OEB tied low. */
  public static Wiring standard() {
    return new Wiring(new Harness(mask(FIRST_FREE_PIN), 0, true, true, Harness.Pixels.NONE));
  }

  /** Moves SEN to a pin from 3 to 15. */
  public Wiring withSen(int pin) {
    return new Wiring(
        new Harness(
            mask(pin), harness.oebMask(), harness.sdo(), harness.pullDown(), harness.pixels()));
  }

  /** Puts OEB on a pin from 3 to 15, where it floats high unless driven. */
  public Wiring withOeb(int pin) {
    return new Wiring(
        new Harness(
            harness.senMask(), mask(pin), harness.sdo(), harness.pullDown(), harness.pixels()));
  }

  /** Leaves SDO unconnected, so that ADBUS2 floats high. */
  public Wiring withoutSdo() {
    return new Wiring(
        new Harness(
            harness.senMask(), harness.oebMask(), false, harness.pullDown(), harness.pixels()));
  }

  /** Leaves out the pull-down, so that SEN floats high and latches junk whenever it is let go. */
  public Wiring withoutPullDown() {
    return new Wiring(
        new Harness(harness.senMask(), harness.oebMask(), harness.sdo(), false, harness.pixels()));
  }

  /** MCLK on ADBUS4, VSMP on ADBUS5, and OP0 to OP7 on ACBUS0 to 7. */
  public Wiring withPixelBus() {
    return withPixelBus(4, 5, 8, 9, 10, 11, 12, 13, 14, 15);
  }

  /**
   * Wires the {@link ConverterPins} to pins from 3 to 15. The chip takes edges only while MCLK and
   * VSMP are both MPSSE outputs. A wire to an OP pin that the chip lacks floats high.
   *
   * <p>Opcodes 81 and 83 sample the bus. Where in its 50 ns a pin command acts is unknown, so a
   * sample is credited with 50 ns for each whole command since a change, less 10 ns of set-up.
   *
   * @param opPins at most eight, for OP0 upwards, with -1 for a line that is not wired
   */
  public Wiring withPixelBus(int mclkPin, int vsmpPin, int... opPins) {
    if (opPins.length > BUS_LINES) {
      throw new IllegalArgumentException("the bus has 8 lines, not " + opPins.length);
    }
    List<Integer> opMasks =
        Arrays.stream(opPins).mapToObj(pin -> pin == NOT_WIRED ? 0 : mask(pin)).toList();
    Harness.Pixels old = harness.pixels();
    return with(
        new Harness.Pixels(
            mask(mclkPin), mask(vsmpPin), opMasks, old.sensorClockMask(), old.sensorStartMask()));
  }

  /**
   * Puts {@linkplain ConverterPins#driveSensor the sensor's clock and start} on pins from 3 to 15.
   * The sensor takes edges only while both are MPSSE outputs, and before the chip takes its own.
   */
  public Wiring withSensorClock(int clockPin, int startPin) {
    Harness.Pixels old = harness.pixels();
    return with(
        new Harness.Pixels(
            old.mclkMask(), old.vsmpMask(), old.opMasks(), mask(clockPin), mask(startPin)));
  }

  private Wiring with(Harness.Pixels pixels) {
    return new Wiring(
        new Harness(
            harness.senMask(), harness.oebMask(), harness.sdo(), harness.pullDown(), pixels));
  }

  Harness harness() {
    return harness;
  }

  private static int mask(int pin) {
    if (pin < FIRST_FREE_PIN || pin > LAST_PIN) {
      throw new IllegalArgumentException("the free pins are 3 to 15, not " + pin);
    }
    return 1 << pin;
  }

  private static int pin(int mask) {
    return mask == 0 ? NOT_WIRED : Integer.numberOfTrailingZeros(mask);
  }

  private static String wire(String name, int mask) {
    return mask == 0 ? "" : ", " + name + " on pin " + pin(mask);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Wiring wiring && harness.equals(wiring.harness);
  }

  @Override
  public int hashCode() {
    return harness.hashCode();
  }

  @Override
  public String toString() {
    Harness.Pixels pixels = harness.pixels();
    List<Integer> opPins = pixels.opMasks().stream().map(Wiring::pin).toList();
    return "SEN on pin "
        + pin(harness.senMask())
        + (harness.pullDown() ? "" : " with no pull-down")
        + wire("OEB", harness.oebMask())
        + (harness.sdo() ? "" : ", no SDO")
        + wire("MCLK", pixels.mclkMask())
        + wire("VSMP", pixels.vsmpMask())
        + (opPins.isEmpty() ? "" : ", OP0 upwards on pins " + opPins)
        + wire("the sensor's clock", pixels.sensorClockMask())
        + wire("its start", pixels.sensorStartMask());
  }
}
