package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Harness;
import org.jspecify.annotations.Nullable;

/** Which FTDI pins go to a board. Pins 0-7 are ADBUS and 8-15 ACBUS. Immutable. */
public final class Wiring {
  private static final int FIRST_FREE_PIN = 3;
  private static final int LAST_PIN = 15;

  private final Harness harness;

  private Wiring(Harness harness) {
    if (harness.senMask() == harness.oebMask()) {
      throw new IllegalArgumentException("SEN and OEB cannot share a pin");
    }
    this.harness = harness;
  }

  /** SCK on ADBUS0, SDI on 1, SDO on 2, SEN on 3 with a pull-down, and OEB tied low. */
  public static Wiring standard() {
    return new Wiring(new Harness(mask(FIRST_FREE_PIN), 0, true, true));
  }

  /** Moves SEN to a pin from 3 to 15. */
  public Wiring withSen(int pin) {
    return new Wiring(new Harness(mask(pin), harness.oebMask(), harness.sdo(), harness.pullDown()));
  }

  /** Puts OEB on a pin from 3 to 15, where it floats high unless driven. */
  public Wiring withOeb(int pin) {
    return new Wiring(new Harness(harness.senMask(), mask(pin), harness.sdo(), harness.pullDown()));
  }

  /** Leaves SDO unconnected, so that ADBUS2 floats high. */
  public Wiring withoutSdo() {
    return new Wiring(new Harness(harness.senMask(), harness.oebMask(), false, harness.pullDown()));
  }

  /** Leaves out the pull-down, so that SEN floats high and latches junk whenever it is let go. */
  public Wiring withoutPullDown() {
    return new Wiring(new Harness(harness.senMask(), harness.oebMask(), harness.sdo(), false));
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
    return "SEN on pin "
        + Integer.numberOfTrailingZeros(harness.senMask())
        + (harness.pullDown() ? "" : " with no pull-down")
        + (harness.oebMask() == 0
            ? ""
            : ", OEB on pin " + Integer.numberOfTrailingZeros(harness.oebMask()))
        + (harness.sdo() ? "" : ", no SDO");
  }
}
