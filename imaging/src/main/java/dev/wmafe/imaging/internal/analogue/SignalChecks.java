package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds the faults of a board that no settings can cure, and names them. */
final class SignalChecks {
  /** A smaller swing, in volts, is no light at all. The highest gain needs twenty times as much. */
  private static final double FAINTEST = 0.01;

  /** The volts by which the chip's offset and its clamp DAC may be out, taken together. */
  private static final double PIN_DOUBT = 0.08;

  private static final double GAIN_DOUBT = 0.03;

  private SignalChecks() {}

  /**
   * Requires that white differs from black in every colour.
   *
   * @param withOtherOffset measures again at another offset, if it takes that to name the cause
   */
  static void requireSignal(
      Plan<?> probe,
      Map<Colour, Reading> readings,
      Supplier<Map<Colour, Reading>> withOtherOffset) {
    double faintest = faintest(probe);
    List<Colour> unlit =
        readings.entrySet().stream()
            .filter(each -> !each.getValue().showsLight(faintest))
            .map(Map.Entry::getKey)
            .toList();
    if (unlit.isEmpty()) {
      return;
    }
    if (unlit.stream().map(readings::get).allMatch(each -> each.showsLines(faintest))) {
      throw new CalibrationException(
          CalibrationException.Reason.OUT_OF_REACH,
          "The targets are out of reach: most of the line is dark. " + Shortfall.NARROW_LINES);
    }
    Colour colour = unlit.get(0);
    Reading reading = Objects.requireNonNull(readings.get(colour));
    long code = Math.round(reading.black.code());
    if (isDead(colour, reading, withOtherOffset)) {
      throw new CalibrationException(
          CalibrationException.Reason.NO_SIGNAL,
          "No signal"
              + (readings.size() == 1 ? "" : " in " + Names.of(colour))
              + ": every code is "
              + code
              + ", whatever the offset. "
              + (probe.shared().setup.isPoweredDown(colour)
                  ? "The registers have it powered down."
                  : "Check MCLK, VSMP and the capture"
                      + (reading.black.clipped()
                          ? ", and that the sensor's level is within the chip's input range."
                          : ".")));
    }
    String where =
        unlit.size() == readings.size()
            ? ""
            : unlit.stream().map(Names::of).collect(Collectors.joining(" and ", " in ", ""));
    throw new CalibrationException(
        CalibrationException.Reason.LAMP_OFF,
        "The lamp is off"
            + where
            + ": white ("
            + Math.round(reading.white.code())
            + ") is no different from black ("
            + code
            + "). Check the lamp, the white reference, the sensor's clocks"
            + (reading.masked ? ", and that the dark pixels are masked ones" : "")
            + ". A sensor above the chip's supply looks the same, and can"
            + " destroy it: that needs a coupling capacitor.");
  }

  /** Adds the likely cause if the probe, where peaks clip least, showed a line spectrum. */
  static CalibrationException withAdviceOnLines(
      CalibrationException failure, Plan<?> probe, Collection<Reading> readings) {
    String message = String.valueOf(failure.getMessage());
    return message.contains(Term.PEAK.toString())
            || readings.stream().noneMatch(each -> each.showsLines(faintest(probe)))
        ? failure
        : new CalibrationException(failure.reason(), message + " " + Shortfall.NARROW_LINES);
  }

  /** The faintest light, in codes at this plan's highest gain. */
  static double faintest(Plan<?> plan) {
    double gain = plan.trims().keySet().stream().mapToDouble(plan::gain).max().orElseThrow();
    return FAINTEST * gain * plan.shared().converter.codesPerVolt();
  }

  /** A live converter shows noise, or at least follows its offset. */
  private static boolean isDead(
      Colour colour, Reading reading, Supplier<Map<Colour, Reading>> withOtherOffset) {
    if (reading.black.clipped()) {
      return true;
    }
    DoubleStream codes =
        DoubleStream.concat(Arrays.stream(reading.dark), Arrays.stream(reading.lit));
    return codes.distinct().count() == 1
        && Objects.requireNonNull(withOtherOffset.get().get(colour)).black.equals(reading.black);
  }

  /**
   * Behind a capacitor, a level that reaches the end of the input range stops there and looks like
   * a true one, while the pin may be driven past its absolute maximum.
   */
  static void requireRoomAtThePin(Result<?> result) {
    SharedSettings<?> shared = result.plan().shared();
    Setup<?> setup = shared.setup;
    if (!setup.isAcCoupled() || setup.isOn(Role.EXTERNAL_CLAMP_LEVEL)) {
      return;
    }
    double supply = shared.converter.input().supply();
    result
        .levels()
        .forEach(
            (colour, levels) -> {
              Trim trim = result.plan().trim(colour);
              double sampled =
                  shared.sampledFor(
                      shared.withPolarity(levels.white()),
                      shared.gains[trim.gainCode()],
                      trim.offset());
              double pin = setup.clampVolts() + shared.reference + sampled;
              if (Math.min(pin, supply - pin) < PIN_DOUBT + GAIN_DOUBT * Math.abs(sampled)) {
                throw new CalibrationException(
                    CalibrationException.Reason.OUT_OF_REACH,
                    "White takes the input to about "
                        + Voltage.ofVolts(pin)
                        + ", the end of its range, so it is cut off and may be damaging the chip. "
                        + (sampled < 0 ? "Raise " : "Lower ")
                        + setup.chip().clamp()
                        + ", or use less light.");
              }
            });
  }

  static void requireOnePolarity(Collection<Estimate> estimates) {
    if (estimates.stream().map(estimate -> estimate.swing() < 0).distinct().count() > 1) {
      throw new CalibrationException(
          CalibrationException.Reason.OUT_OF_REACH,
          "The targets are out of reach: light raises one colour's video and lowers another's, and"
              + " one inversion serves all. Check the inputs.");
    }
  }

  /** Requires that the levels moved since the first measurement, if the settings say they must. */
  static <C> void requireResponse(
      Planner<C> planner, Map<Colour, Reading> first, Plan<C> plan, Map<Colour, Reading> readings) {
    double little = plan.shared().converter.highestCode() / 200.0;
    readings.forEach(
        (colour, reading) -> {
          Reading before = Objects.requireNonNull(first.get(colour));
          double moved =
              Math.abs(reading.black.code() - before.black.code())
                  + Math.abs(reading.white.code() - before.white.code());
          double expected =
              Math.abs(
                      plan.shared().clipped(planner.predicted(plan, colour, Light.DARK))
                          - before.black.code())
                  + Math.abs(
                      plan.shared().clipped(planner.predicted(plan, colour, Light.WHITE))
                          - before.white.code());
          if (moved < little && expected > 20 * little) {
            throw new CalibrationException(
                CalibrationException.Reason.NO_SIGNAL,
                "No signal from this chip: the captured lines do not follow its gain and offset."
                    + " Check that each capture is new, and from this board.");
          }
        });
  }
}
