package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Clamping;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import java.util.Arrays;
import java.util.Locale;

/** A chip's analogue inputs: their coupling capacitors, clamp switches and protection diodes. */
public final class InputPins {
  /** Volts by pin, then pixel. */
  public static final class Levels {
    final double[][] reset;
    final double[][] video;

    public Levels(double[][] reset, double[][] video) {
      this.reset = reset;
      this.video = video;
    }

    int pixels() {
      return video[0].length;
    }
  }

  /** A level that is worked out to lie on a limit may miss it by this much. */
  private static final double ROUNDING = 1e-9;

  private final Datasheet sheet;
  private final InputRatings ratings;
  private final Fields fields;
  private final Circuit circuit;
  boolean acCoupled;
  boolean rlcPinHigh;

  InputPins(Datasheet sheet, Fields fields, Circuit circuit) {
    this.sheet = sheet;
    ratings = sheet.inputRatings();
    this.fields = fields;
    this.circuit = circuit;
  }

  /** What the chip samples of a sensor's levels. Each pin that is abused is one violation. */
  Levels sample(Levels sensor, double clampVolts) {
    double[][] reset = sensor.reset.clone();
    double[][] video = sensor.video.clone();
    Clamping clamping = sheet.clamping(fields, rlcPinHigh);
    boolean clamps = clamping != Clamping.NEVER;
    if (acCoupled && !clamps) {
      report("floating input", "nothing clamps the inputs behind their capacitors");
    }
    for (int pin = 0; pin < ratings.pins(); pin++) {
      if (acCoupled) {
        // The capacitor passes only the step from where it was clamped, or else leaks to ground.
        double rest = clamps ? clampVolts : 0;
        double[] from = sensor.reset[pin];
        double[] to = sensor.video[pin];
        boolean once = clamping == Clamping.BLACK_PIXEL;
        reset[pin] = new double[from.length];
        video[pin] = new double[from.length];
        Arrays.fill(reset[pin], rest);
        Arrays.setAll(video[pin], pixel -> rest + (to[pixel] - (once ? to[0] : from[pixel])));
      }
      if (reportIfOutside("input " + pin, furthest(reset[pin], video[pin]))) {
        reset[pin] = Arrays.stream(reset[pin]).map(this::withinRails).toArray();
        video[pin] = Arrays.stream(video[pin]).map(this::withinRails).toArray();
      }
    }
    return new Levels(reset, video);
  }

  /** What the chip sees of a level that the board drives on VRLC/VBIAS. */
  double sampleVrlc(double volts) {
    return reportIfOutside("VRLC/VBIAS", volts) ? withinRails(volts) : volts;
  }

  /** The level that is furthest from the middle of the range. */
  private double furthest(double[] reset, double[] video) {
    double middle = ratings.avddTyp() / 2;
    double worst = middle;
    double distance = 0;
    for (double[] levels : new double[][] {reset, video}) {
      for (double volts : levels) {
        if (Math.abs(volts - middle) > distance) {
          distance = Math.abs(volts - middle);
          worst = volts;
        }
      }
    }
    return worst;
  }

  private boolean reportIfOutside(String pin, double volts) {
    double excess = Math.abs(volts - withinRails(volts));
    if (excess <= ROUNDING) {
      return false;
    }
    boolean destroys = excess > ratings.pastRail() + ROUNDING;
    double past = destroys ? ratings.pastRail() : 0;
    report(
        destroys ? "absolute maximum" : "input range",
        String.format(
            Locale.ROOT,
            "%s was at %.4g V, needs %.1f V to %.1f V",
            pin,
            volts,
            0 - past,
            ratings.avddTyp() + past));
    return true;
  }

  private double withinRails(double volts) {
    return Math.max(0, Math.min(ratings.avddTyp(), volts));
  }

  private void report(String rule, String detail) {
    circuit.history().addViolation(circuit.now(), rule, detail);
  }
}
