package dev.wmafe.shared.ftdi;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** SCK as an MPSSE makes it, from 30 MHz by a whole divisor. The mock has the same rates. */
public final class DividedClock implements SerialClock {
  /** Nanoseconds for which the FT232H's input is taken to need SDO steady. */
  public static final double INPUT_SETUP = 10;

  private static final double BASE = 30e6;
  private static final int LARGEST_DIVISOR = 65_536;
  private static final Frequency USUAL = Frequency.ofMegahertz(1);

  /** Until a chip is named: limits that suit them all. */
  private static final SerialTiming ANY_CHIP =
      new SerialTiming("slowest chip", 83.3, 37.5, 10, 20, 20, 60, OptionalDouble.of(35));

  private final boolean readsBack;
  private final @Nullable Frequency requested;
  private volatile SerialTiming timing = ANY_CHIP;
  private volatile int divisor;

  /** Takes the rate from the port's {@code sck} option. */
  public DividedClock(Port port) {
    readsBack = hasSdo(port);
    String option = port.option("sck").orElse(USUAL.toString());
    try {
      requested = option.equalsIgnoreCase("max") ? null : Frequency.parse(option);
    } catch (AfeException e) {
      throw new AfeException(e.kind(), "sck: " + e.getMessage() + " Or give sck=max.", e);
    }
    divisor =
        divisorFor(requested != null && requested.hertz() < USUAL.hertz() ? requested : USUAL);
  }

  /** Reads the port's {@code sdo} option. */
  public static boolean hasSdo(Port port) {
    String sdo = port.option("sdo").orElse("D2");
    if (!sdo.equalsIgnoreCase("D2") && !sdo.equalsIgnoreCase("none")) {
      throw AfeException.invalid(
          "sdo="
              + Names.quote(sdo)
              + " is not possible: the bridge reads only on D2. Give sdo=none if SDO is not wired,"
              + " or leave the option out.");
    }
    return !sdo.equalsIgnoreCase("none");
  }

  public void prepare(SerialTiming chip) {
    timing = chip;
    set(requested == null ? limit() : requested);
  }

  public SerialTiming timing() {
    return timing;
  }

  /** What 30 MHz is divided by: 1 or more. */
  public int divisor() {
    return divisor;
  }

  @Override
  public Frequency rate() {
    return new Frequency(BASE / divisor);
  }

  @Override
  public Frequency fastest() {
    return new Frequency(BASE / divisorFor(limit()));
  }

  @Override
  public void set(Frequency atMost) {
    if (atMost.hertz() > limit().hertz()) {
      throw AfeException.invalid(
          "An SCK of "
              + atMost
              + " is past the "
              + timing.chip()
              + "'s limit of "
              + limit()
              + (readsBack && timing.hasReadBack() ? " for read-back" : " for writes")
              + ". Give a lower rate, or sck=max for "
              + fastest()
              + ".");
    }
    divisor = divisorFor(atMost);
  }

  private Frequency limit() {
    return readsBack ? timing.fastestReadBack(INPUT_SETUP) : timing.fastestWrite();
  }

  private static int divisorFor(Frequency atMost) {
    // The slack keeps a rate that came from rate() on its own divisor.
    double divisor = Math.ceil(BASE / atMost.hertz() - 1e-9);
    if (divisor > LARGEST_DIVISOR) {
      throw AfeException.invalid(
          "An SCK of " + atMost + " is too slow for the bridge. Give 458Hz or more.");
    }
    return Math.max(1, (int) divisor);
  }
}
