package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.chips.ClampRange;
import dev.wmafe.pixels.Light;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one colour: the sensor's black and white, and the errors of this part.
 *
 * <p><b>Model.</b> Let y be the volts at the ADC, less what an ideal part would give for an input
 * at the first reference. With the gain G, y is linear in seven unknowns x:
 *
 * <pre>
 * y = w·x = G x0        in the dark: x0 is black, in volts above the first reference
 *         + G x1        in the light: x1 is white, likewise
 *         + x2          the ADC's own offset, in volts
 *         + D x3        the offset DAC's step error; D is the volts that the DAC adds at the ADC
 *         + G (R0-R) x4 the clamp DAC's step error; R is the reference, and R0 the first one
 *         + Z x5        the PGAFS shift's error; Z is that shift from mid-scale, in volts
 *         + G x6        only in the clamp DAC's other range: that range's offset, in volts
 * </pre>
 *
 * The gain's own error is no unknown, since it cannot be told from a larger signal.
 *
 * <p><b>Update.</b> Each measured level is one equation (w, y) with a standard deviation s. Before
 * any, each unknown is 0 with the standard deviation p that the datasheets' tolerances suggest. The
 * estimate is their weighted least-squares solution, worked out afresh after each level:
 *
 * <pre>
 * C = (diag(1/p²) + Σ w wᵀ/s²)⁻¹        x = C Σ w y/s²
 * </pre>
 *
 * Settings with the weights w are then predicted to give w·x, with the variance wᵀ C w.
 */
public final class Estimate {
  private static final int BLACK = 0;
  private static final int WHITE = 1;

  /** The standard deviation p of each unknown, x0 to x6. */
  private static final double[] PRIOR = {10, 10, 0.025, 0.015, 0.04, 0.015, 0.1};

  /** The standard deviation s of a level that did not clip, in volts. */
  private static final double MEASURING_ERROR = 0.0003;

  /** A clipped level is taken to be this many volts past the end, give or take as much again. */
  private static final double BEYOND = 0.25;

  /** One equation: w, y and s. */
  private record Observation(DMatrixRMaj weights, double volts, double error) {}

  private final double firstReference;
  private final ClampRange firstRange;
  private final List<Observation> observations = new ArrayList<>();
  private final List<Observation> clippedLevels = new ArrayList<>();
  private final @Nullable Observation[] latest = new Observation[2];
  private final DMatrixRMaj unknowns = new DMatrixRMaj(PRIOR.length, 1);
  private final DMatrixRMaj covariance = new DMatrixRMaj(PRIOR.length, PRIOR.length);

  /** Knows nothing yet. The first reference and clamp range are those of these settings. */
  Estimate(SharedSettings<?> first) {
    this(first.reference, first.setup.clampRange());
  }

  private Estimate(double firstReference, ClampRange firstRange) {
    this.firstReference = firstReference;
    this.firstRange = firstRange;
  }

  /** An ideal part, with black and white at these volts above the reference. */
  public static Estimate exact(double reference, double black, double white) {
    Estimate estimate = new Estimate(reference, ClampRange.AVDD);
    estimate.unknowns.set(BLACK, black);
    estimate.unknowns.set(WHITE, white);
    return estimate;
  }

  double swing() {
    return unknowns.get(WHITE) - unknowns.get(BLACK);
  }

  boolean hasSeenWhite() {
    return observations.stream().anyMatch(observation -> observation.weights.get(WHITE) != 0);
  }

  private DMatrixRMaj weights(SharedSettings<?> shared, Trim trim, Light light) {
    double gain = shared.gains[trim.gainCode()];
    return new DMatrixRMaj(
        new double[] {
          light == Light.DARK ? gain : 0,
          light == Light.DARK ? 0 : gain,
          1,
          shared.amplified(0, gain, trim.offset()),
          (firstReference - shared.reference) * gain,
          (shared.zeroCode - shared.converter.highestCode() / 2.0)
              / shared.converter.codesPerVolt(),
          shared.clampRange.orElse(firstRange) != firstRange ? gain : 0
        });
  }

  /** The code for a part with no errors and a sensor at the first reference. */
  private double nominalCode(SharedSettings<?> shared, Trim trim) {
    double volts =
        shared.amplified(
            firstReference - shared.reference, shared.gains[trim.gainCode()], trim.offset());
    return shared.zeroCode + volts * shared.converter.codesPerVolt();
  }

  /** The code to expect, neither clipped nor inverted. */
  double code(SharedSettings<?> shared, Trim trim, Light light) {
    double volts = CommonOps_DDRM.dot(weights(shared, trim, light), unknowns);
    // A real part departs from the model. Nearby settings share the newest level's residual.
    Observation newest = latest[light == Light.DARK ? BLACK : WHITE];
    double unexplained =
        newest == null ? 0 : newest.volts - CommonOps_DDRM.dot(newest.weights, unknowns);
    return nominalCode(shared, trim) + (volts + unexplained) * shared.converter.codesPerVolt();
  }

  /** The standard deviation of {@link #code}. */
  double standardDeviation(SharedSettings<?> shared, Trim trim, Light light) {
    DMatrixRMaj weights = weights(shared, trim, light);
    double variance = VectorVectorMult_DDRM.innerProdA(weights, covariance, weights);
    return Math.sqrt(Math.max(0, variance)) * shared.converter.codesPerVolt();
  }

  /** Adds a measured level, as the chip put it out, and solves again. */
  void observe(SharedSettings<?> shared, Trim trim, Light light, Level level) {
    double code = shared.withPolarity(level.code());
    double volts = (code - nominalCode(shared, trim)) / shared.converter.codesPerVolt();
    DMatrixRMaj weights = weights(shared, trim, light);
    int which = light == Light.DARK ? BLACK : WHITE;
    if (level.clipped() && latest[which] != null) {
      // If the unclipped levels so far predict this clipping, it adds nothing to them.
      double expected = code(shared, trim, light);
      if (expected <= 0 || expected >= shared.converter.highestCode()) {
        return;
      }
    }
    if (level.clipped()) {
      double outwards = code > shared.converter.highestCode() / 2.0 ? BEYOND : -BEYOND;
      clippedLevels.add(new Observation(weights, volts + outwards, BEYOND));
      latest[which] = null;
    } else {
      clippedLevels.removeIf(guess -> guess.weights.get(which) != 0);
      Observation observation = new Observation(weights, volts, MEASURING_ERROR);
      observations.add(observation);
      latest[which] = observation;
    }
    fit();
  }

  private void fit() {
    DMatrixRMaj information = new DMatrixRMaj(PRIOR.length, PRIOR.length);
    DMatrixRMaj evidence = new DMatrixRMaj(PRIOR.length, 1);
    for (int i = 0; i < PRIOR.length; i++) {
      information.set(i, i, 1 / (PRIOR[i] * PRIOR[i]));
    }
    for (Observation each : Stream.concat(observations.stream(), clippedLevels.stream()).toList()) {
      double precision = 1 / (each.error * each.error);
      VectorVectorMult_DDRM.rank1Update(precision, information, each.weights, each.weights);
      CommonOps_DDRM.addEquals(evidence, precision * each.volts, each.weights);
    }
    if (!CommonOps_DDRM.invertSPD(information, covariance)) {
      throw new IllegalStateException("The priors should keep the matrix positive definite.");
    }
    CommonOps_DDRM.mult(covariance, evidence, unknowns);
  }
}
