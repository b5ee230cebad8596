package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Voltage;
import dev.wmafe.chips.ClampRange;
import dev.wmafe.shared.converter.InputLimits;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The lowest and highest level at a chip's analogue pins, judged against its limits at the nominal
 * AVDD. Where only the distance between them is known, they are taken to be placed at best.
 */
public final class PinLevels {
  /** A level that is worked out to lie on a limit may miss it by this much. */
  private static final double ROUNDING = 1e-9;

  private final InputStage stage;
  private final Setup<?> setup;
  private final InputLimits limits;
  private final double shift;
  private final double low;
  private final double high;

  PinLevels(InputStage stage, double sensorLow, double sensorHigh) {
    this.stage = stage;
    setup = stage.setup;
    limits = setup.converter().input();
    shift = stage.shift.orElse((limits.supply() - sensorLow - sensorHigh) / 2);
    low = sensorLow + shift;
    high = sensorHigh + shift;
  }

  /** The lowest level from ground, if that is known. */
  public Optional<Voltage> lowest() {
    return stage.shift.isPresent() ? Optional.of(Voltage.ofVolts(low)) : Optional.empty();
  }

  /** The highest level from ground, if that is known. */
  public Optional<Voltage> highest() {
    return stage.shift.isPresent() ? Optional.of(Voltage.ofVolts(high)) : Optional.empty();
  }

  /** The volts to the nearer end of the input range; negative if a level is outside it. */
  public double room() {
    return Math.min(low, limits.supply() - high);
  }

  /** As {@link #room}, at the lowest AVDD. A clamp level that is made from AVDD falls with it. */
  public double roomAtTheLowestSupply() {
    double sag = limits.supply() - limits.lowestSupply();
    if (stage.shift.isEmpty()) {
      return room() - sag / 2;
    }
    boolean clampSags = setup.isAcCoupled() && setup.clampRange() == ClampRange.AVDD;
    double fall = clampSags ? setup.clampVolts() * sag / limits.supply() : 0;
    return Math.min(low - fall, limits.lowestSupply() - (high - fall));
  }

  public boolean isInRange() {
    return room() >= -ROUNDING;
  }

  /**
   * These levels, if they would not damage the chip.
   *
   * @throws AfeException if one is past the absolute maximum
   */
  public PinLevels requireSafe() {
    double margin = limits.absoluteMargin();
    if (room() < -margin - ROUNDING) {
      throw AfeException.invalid(
          whatThePinSees()
              + ", past the "
              + setup.chip()
              + "'s absolute maximum of "
              + range(-margin, limits.supply() + margin)
              + atNominalSupply()
              + ". That can destroy the chip. "
              + remedy());
    }
    return this;
  }

  /** Why the chip would not convert these levels, if it would not. */
  public Optional<String> problem() {
    return isInRange()
        ? Optional.empty()
        : Optional.of(
            whatThePinSees()
                + ", but the "
                + setup.chip()
                + " converts only from "
                + range(0, limits.supply())
                + atNominalSupply()
                + ". Its absolute maximum is "
                + volts(limits.absoluteMargin())
                + " beyond either end. "
                + remedy());
  }

  /** What was found of levels that are in range, and what the board must still see to. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!isInRange()) {
      return notes;
    }
    if (stage.shift.isPresent()) {
      notes.add(
          whatThePinSees()
              + ", inside the input range of "
              + range(0, limits.supply())
              + atNominalSupply()
              + ".");
    } else if (setup.isAcCoupled()) {
      double clamp = stage.reference.orElseThrow() + shift;
      notes.add(
          setup.field(Role.EXTERNAL_CLAMP_LEVEL)
              + " is on, so the board sets the clamp level, which was not checked. It must be from"
              + " "
              + range(clamp - room(), clamp + room())
              + atNominalSupply()
              + ".");
    } else {
      notes.add(
          "The pin's own level was not checked, and must stay from "
              + range(0, limits.supply())
              + ". To check it, give "
              + Term.REFERENCE
              + ", or "
              + Term.AC_COUPLING
              + " if there is a capacitor.");
    }
    if (roomAtTheLowestSupply() < -ROUNDING) {
      notes.add(
          "That does not hold down to the lowest AVDD, "
              + volts(limits.lowestSupply())
              + ". Measure the board's supply.");
    }
    if (setup.isAcCoupled() && !setup.clampsByRegister()) {
      Pinout.Pin pin = Pinout.of(setup.chip()).clamp().orElseThrow();
      notes.add(
          (setup.usesBothEdges()
                  ? "Pulse " + pin + " during each reset level"
                  : "Hold " + pin + " high")
              + ", or nothing clamps the input and it floats.");
    }
    return notes;
  }

  private String whatThePinSees() {
    String spike =
        setup.isAcCoupled()
            ? " (with " + volts(InputStage.RESET_SPIKE) + " for the reset spike)"
            : "";
    if (stage.shift.isEmpty()) {
      return "The pin swings by " + volts(high - low) + spike;
    }
    return (setup.isAcCoupled() ? "Clamped at " + volts(setup.clampVolts()) + ", the" : "The")
        + " pin sees "
        + (low == high ? volts(low) : range(low, high))
        + spike;
  }

  private String remedy() {
    boolean tooWide = high - low > limits.supply() + ROUNDING;
    String divide = "Divide the signal down, or use less light.";
    if (stage.relative && tooWide) {
      return "Levels count from the reset level or the external reference. If these are from"
          + " ground, give "
          + Term.REFERENCE
          + (setup.isAcCoupled()
              ? ""
              : ", and couple a sensor above AVDD through a capacitor (" + Term.AC_COUPLING + ")")
          + ". Otherwise divide the signal down.";
    }
    if (tooWide) {
      return "The swing is wider than the input range, so no "
          + (setup.isAcCoupled() ? "clamp level fits. " : "shift of level helps. ")
          + divide;
    }
    return setup.isAcCoupled()
        ? clampRemedy(divide)
        : setup.isOn(Role.DOUBLE_SAMPLING)
            ? "Couple the sensor through a capacitor ("
                + Term.AC_COUPLING
                + "), or shift its level."
            : "Shift the sensor's level, or divide it down. A sensor with a reset level to clamp"
                + " can go through a capacitor ("
                + Term.AC_COUPLING
                + ").";
  }

  private String clampRemedy(String otherwise) {
    return setup.atEachClampLevel().stream()
        .map(Setup::clampVolts)
        .filter(
            clamp -> {
              double move = clamp - setup.clampVolts();
              return low + move >= -ROUNDING && high + move <= limits.supply() + ROUNDING;
            })
        .min(Comparator.comparingDouble(clamp -> Math.abs(clamp - setup.clampVolts())))
        .map(clamp -> "Move the clamp: " + volts(clamp) + " would fit.")
        .orElse("No clamp level fits. " + otherwise);
  }

  private String atNominalSupply() {
    return " at AVDD = " + volts(limits.supply());
  }

  private static String range(double from, double to) {
    return volts(from) + " to " + volts(to);
  }

  private static String volts(double volts) {
    return Math.abs(volts) < ROUNDING ? "0V" : Voltage.ofVolts(volts).toString();
  }
}
