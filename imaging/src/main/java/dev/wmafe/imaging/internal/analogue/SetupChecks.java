package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds the mistakes of a set-up that look like a lack of light, by trying what would show them.
 */
final class SetupChecks<C> {
  private static final int END_PIXELS = 4;
  private static final double BEYOND_NOISE = 5;

  private final LevelMeter<C> meter;
  private final Plan<C> probe;
  private final Map<Colour, Reading> readings;
  private final double faintest;
  private boolean triedInTheDark;

  SetupChecks(LevelMeter<C> meter, Plan<C> probe, Map<Colour, Reading> readings) {
    this.meter = meter;
    this.probe = probe;
    this.readings = readings;
    faintest = SignalChecks.faintest(probe);
  }

  /** Costs a dark capture only if the line casts doubt on its dark pixels. */
  void requireDarkPixelsDark() {
    if (meter.hasDarkPixels() && readings.values().stream().anyMatch(Reading::doubtsItsBlack)) {
      tryInTheDark();
      // A source that cannot switch its light shows only that masked pixels lie elsewhere.
      readings.values().stream()
          .filter(each -> each.kind == White.BROAD && each.doubtsItsBlack())
          .forEach(this::requireEndsLikeTheRest);
    }
  }

  /** Throws the real cause of a failure, if it lies in the set-up. */
  void requireNoBetterReasonThan(CalibrationException failure) {
    if (meter.hasDarkPixels() && failure.reason() == CalibrationException.Reason.OUT_OF_REACH) {
      tryInTheDark();
    }
    if (failure.reason() == CalibrationException.Reason.LAMP_OFF) {
      tryWithoutDoubleSampling();
    }
  }

  private void tryInTheDark() {
    if (triedInTheDark) {
      return;
    }
    triedInTheDark = true;
    meter
        .measure(probe, Light.DARK)
        .forEach(
            (colour, unlit) -> {
              Reading lit = Objects.requireNonNull(readings.get(colour));
              double little =
                  faintest
                      + BEYOND_NOISE * Level.spread(unlit.dark)
                      + Math.abs(lit.white.code() - unlit.black.code()) / 4;
              long moved =
                  IntStream.range(0, lit.dark.length)
                      .filter(i -> Math.abs(lit.dark[i] - unlit.dark[i]) > little)
                      .count();
              // Black is the middle half of them, which fewer cannot reach.
              if (4 * moved >= lit.dark.length) {
                throw notDark(
                    "are not dark: %d of the %d follow the light"
                        .formatted(moved, lit.dark.length));
              }
            });
  }

  private void requireEndsLikeTheRest(Reading reading) {
    int[] line = reading.wholeLine;
    double black = reading.black.code();
    double apart =
        faintest
            + BEYOND_NOISE * Level.spread(reading.dark)
            + 2 * Math.abs(reading.white.code() - black);
    int size = Math.min(END_PIXELS, line.length);
    for (int first : new int[] {0, line.length - size}) {
      if (Arrays.stream(line, first, first + size)
          .allMatch(code -> Math.abs(code - black) > apart)) {
        throw notDark(
            "do not look dark: they read %d, much as the rest of the line, while its %s pixels read %d"
                .formatted(Math.round(black), first == 0 ? "first" : "last", line[first]));
      }
    }
  }

  private static CalibrationException notDark(String evidence) {
    return new CalibrationException(
        CalibrationException.Reason.WRONG_SETUP,
        "The dark pixels " + evidence + ". Give a range that the sensor masks, or none.");
  }

  /** Behind a capacitor there is a CCD, whose input must not be sampled without its clamp. */
  private void tryWithoutDoubleSampling() {
    Setup<C> setup = probe.shared().setup;
    if (!setup.isOn(Role.DOUBLE_SAMPLING)
        || setup.isAcCoupled()
        || readings.values().stream().anyMatch(each -> each.showsLight(faintest))) {
      return;
    }
    Plan<C> single =
        new Plan<>(new SharedSettings<>(setup.with(Role.DOUBLE_SAMPLING, false)), probe.trims());
    if (meter.measure(single).values().stream().anyMatch(each -> each.showsLight(faintest))) {
      throw new CalibrationException(
          CalibrationException.Reason.WRONG_SETUP,
          setup.field(Role.DOUBLE_SAMPLING)
              + " cancels this sensor's signal: light shows only with it off, as with a CIS. Set"
              + " the mode for a CIS, or "
              + setup.describe(Role.DOUBLE_SAMPLING, false)
              + ".");
    }
  }
}
