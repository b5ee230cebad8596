package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.pixels.Light;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one colour: its black and white in volts, and the part's own errors. The code is
 * linear in all of these, so each capture refines them by least squares, starting from the
 * datasheets' tolerances.
 */
public final class Estimate {
  private static final int BLACK = 0;
  private static final int WHITE = 1;

  /**
   * Standard deviations before any capture: black and white volts; the ADC's offset in volts; and
   * as fractions, the errors in the offset DAC's step, in the clamp DAC's, and in the PGAFS shift;
   * and the volts by which the clamp's other range is off.
   */
  private static final double[] PRIOR = {10, 10, 0.025, 0.015, 0.04, 0.015, 0.1};

  private static final double MEASURING_ERROR = 0.0003;

  /** A clipped level is taken to be this many volts past the end, give or take as much again. */
  private static final double BEYOND = 0.25;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Observation(double[] weights, double volts, double error) {}

  private final double firstReference;
  private final int firstRange;
  private final List<Observation> observations = new ArrayList<>();
  private final List<Observation> guesses = new ArrayList<>();
  private final @Nullable Observation[] latest = new Observation[2];
  private double[] unknowns = new double[PRIOR.length];
  private double[][] covariance = new double[PRIOR.length][PRIOR.length];

  /** Black and white are held as volts above this reference. */
  Estimate(double firstReference, int firstRange) {
    this.firstReference = firstReference;
    this.firstRange = firstRange;
  }

  /** An ideal part, with black and white at these volts above the reference. */
  public static Estimate exact(double reference, double black, double white) {
    Estimate estimate = new Estimate(reference, 0);
    estimate.unknowns[BLACK] = black;
    estimate.unknowns[WHITE] = white;
    return estimate;
  }

  double swing() {
    return unknowns[WHITE] - unknowns[BLACK];
  }

  boolean hasSeenWhite() {
    return observations.stream().anyMatch(observation -> observation.weights[WHITE] != 0);
  }

  private double[] weights(Stage<?> stage, Trim trim, Light light) {
    double gain = stage.gains[trim.gainCode()];
    return new double[] {
      light == Light.DARK ? gain : 0,
      light == Light.DARK ? 0 : gain,
      1,
      stage.amplified(0, gain, trim.offset()),
      (firstReference - stage.reference) * gain,
      (stage.zeroCode - stage.converter.highestCode() / 2.0) / stage.converter.codesPerVolt(),
      stage.clampRange.orElse(firstRange) != firstRange ? gain : 0
    };
  }

  /** The code for a part with no errors and a sensor at the first reference. */
  private double nominalCode(Stage<?> stage, Trim trim) {
    double volts =
        stage.amplified(
            firstReference - stage.reference, stage.gains[trim.gainCode()], trim.offset());
    return stage.zeroCode + volts * stage.converter.codesPerVolt();
  }

  /** The code to expect, neither clipped nor inverted. */
  double code(Stage<?> stage, Trim trim, Light light) {
    double volts = dot(weights(stage, trim, light), unknowns);
    // What the fit cannot explain in the newest capture most likely holds close by, too.
    Observation newest = latest[light == Light.DARK ? BLACK : WHITE];
    double unexplained = newest == null ? 0 : newest.volts - dot(newest.weights, unknowns);
    return nominalCode(stage, trim) + (volts + unexplained) * stage.converter.codesPerVolt();
  }

  /** The standard deviation of {@link #code}. */
  double doubt(Stage<?> stage, Trim trim, Light light) {
    double[] weights = weights(stage, trim, light);
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      variance += weights[i] * dot(covariance[i], weights);
    }
    return Math.sqrt(Math.max(0, variance)) * stage.converter.codesPerVolt();
  }

  /** Takes in a level as the chip put it out. */
  void observe(Stage<?> stage, Trim trim, Light light, Level level) {
    double code = stage.polarised(level.code());
    double volts = (code - nominalCode(stage, trim)) / stage.converter.codesPerVolt();
    double[] weights = weights(stage, trim, light);
    int which = light == Light.DARK ? BLACK : WHITE;
    if (level.clipped() && latest[which] != null) {
      // An earlier sight of it says more, unless that is contradicted.
      double expected = code(stage, trim, light);
      if (expected <= 0 || expected >= stage.converter.highestCode()) {
        return;
      }
    }
    if (level.clipped()) {
      double outwards = code > stage.converter.highestCode() / 2.0 ? BEYOND : -BEYOND;
      guesses.add(new Observation(weights, volts + outwards, BEYOND));
      latest[which] = null;
    } else {
      guesses.removeIf(guess -> guess.weights[which] != 0);
      Observation observation = new Observation(weights, volts, MEASURING_ERROR);
      observations.add(observation);
      latest[which] = observation;
    }
    fit();
  }

  private void fit() {
    int size = PRIOR.length;
    double[][] information = new double[size][size];
    double[] evidence = new double[size];
    for (int i = 0; i < size; i++) {
      information[i][i] = 1 / (PRIOR[i] * PRIOR[i]);
    }
    for (Observation each : Stream.concat(observations.stream(), guesses.stream()).toList()) {
      for (int i = 0; i < size; i++) {
        double weight = each.weights[i] / (each.error * each.error);
        evidence[i] += weight * each.volts;
        for (int j = 0; j < size; j++) {
          information[i][j] += weight * each.weights[j];
        }
      }
    }
    covariance = inverse(information);
    unknowns = Arrays.stream(covariance).mapToDouble(row -> dot(row, evidence)).toArray();
  }

  /** Gauss-Jordan in place, which needs no pivoting as the matrix is positive definite. */
  private static double[][] inverse(double[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      double scale = 1 / matrix[pivot][pivot];
      matrix[pivot][pivot] = 1;
      for (int column = 0; column < matrix.length; column++) {
        matrix[pivot][column] *= scale;
      }
      for (int row = 0; row < matrix.length; row++) {
        if (row != pivot) {
          double factor = matrix[row][pivot];
          matrix[row][pivot] = 0;
          for (int column = 0; column < matrix.length; column++) {
            matrix[row][column] -= factor * matrix[pivot][column];
          }
        }
      }
    }
    return matrix;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
