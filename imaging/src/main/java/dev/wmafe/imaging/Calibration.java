package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.internal.analogue.CalibrationLoop;
import dev.wmafe.imaging.internal.analogue.LevelMeter;
import dev.wmafe.imaging.internal.analogue.White;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.rules.Rollback;
import dev.wmafe.shared.text.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts black and white on their target codes, by capturing lines. It sets gain, offset, PGAFS and
 * INVOP, and the clamp or offset range where black is otherwise out of reach. It calibrates the
 * colours that the chip's mode converts. Immutable: each {@code with} method returns a new one.
 */
public final class Calibration {
  private static final Logger LOG = LoggerFactory.getLogger(Calibration.class);

  private final Targets targets;
  private final Optional<LevelMeter.DarkPixels> darkPixels;
  private final boolean lineByLine;
  private final White white;
  private final Coupling coupling;
  private final IntConsumer progress;

  private Calibration(
      Targets targets,
      Optional<LevelMeter.DarkPixels> darkPixels,
      boolean lineByLine,
      White white,
      Coupling coupling,
      IntConsumer progress) {
    this.targets = targets;
    this.darkPixels = darkPixels;
    this.lineByLine = lineByLine;
    this.white = white;
    this.coupling = coupling;
    this.progress = progress;
  }

  /** A calibration that captures a dark and a white line, usually three times. */
  public static Calibration to(Targets targets) {
    return new Calibration(
        targets, Optional.empty(), false, White.BROAD, Coupling.DC, captures -> {});
  }

  /** Takes black from the sensor's masked pixels, counted from 0, which halves the captures. */
  public Calibration withDarkPixels(int first, int last) {
    if (first < 0 || last < first) {
      throw AfeException.invalid(
          "Dark pixels run from a first to a last, as in 0-31, not from "
              + first
              + " to "
              + last
              + ".");
    }
    return new Calibration(
        targets,
        Optional.of(new LevelMeter.DarkPixels(first, last)),
        lineByLine,
        white,
        coupling,
        progress);
  }

  /**
   * Calibrates each colour on lines of its own, by switching INTM or CHAN. A chip with LINEBYLINE
   * on is calibrated that way in any case.
   */
  public Calibration withLineByLine() {
    return new Calibration(targets, darkPixels, true, white, coupling, progress);
  }

  /**
   * Takes the highest pixel for white, as a line spectrum needs. Pixels that are hot in the dark
   * capture do not count. With {@link #withDarkPixels} there is no such capture, and a spike
   * narrower than about 1.5 pixels is taken for a hot pixel, while a hot pixel at a line's top may
   * be taken for its peak.
   */
  public Calibration withPeakWhite() {
    return new Calibration(targets, darkPixels, lineByLine, White.PEAK, coupling, progress);
  }

  /**
   * Says how the sensor is coupled; the default is DC. Behind a capacitor the clamp level is never
   * moved, since it is what keeps the video in the input range.
   */
  public Calibration withCoupling(Coupling kind) {
    return new Calibration(targets, darkPixels, lineByLine, white, kind, progress);
  }

  /** Is told the number of captures so far, after each. */
  public Calibration withProgress(IntConsumer captures) {
    return new Calibration(targets, darkPixels, lineByLine, white, coupling, captures);
  }

  /**
   * Refuses what could not be calibrated in this state, and sends nothing.
   *
   * @throws AfeException if the targets are not codes of the chip, its mode does not fit, or its
   *     input would float
   */
  public void check(Snapshot<?> state) {
    targets.requireWithin(state.chip());
    Setup<?> setup = new Setup<>(state, coupling);
    Optional<String> obstacle = setup.floatingInput().or(setup::missingOutput);
    if (obstacle.isPresent()) {
      throw AfeException.invalid(obstacle.get());
    }
    if (lineByLine && setup.isPixelByPixel()) {
      throw AfeException.invalid(
          "The "
              + state.chip()
              + " is set to convert three colours a pixel, not one a line. Apply "
              + Term.LINE_MODE
              + " first.");
    }
  }

  /**
   * Calibrates a device whose shadow is trusted. Other threads wait for the device until it ends.
   * After any failure it puts the registers back.
   *
   * <p>It returns only if black is within 1.5 offset steps of its target, and white within one gain
   * step, or one offset step if that is more. Past either end of the gain's range, a gain step
   * counts as at most 2% of the swing. Noise or flicker makes it take more captures. Pixels that
   * are brighter than white may still clip: {@link Calibrated#warning} tells, and is logged.
   *
   * @throws CalibrationException if there is no signal, no light, no steady light, or no way to the
   *     targets
   * @throws AfeException of kind {@code MISMATCH} if the chip did not keep its registers, or {@code
   *     INTERRUPTED} if the thread is interrupted, which is looked for before each capture
   */
  public <C> Calibrated<C> run(Device<C> device, LineSource source) {
    return device.exclusively(() -> runAlone(device, source));
  }

  private <C> Calibrated<C> runAlone(Device<C> device, LineSource source) {
    Snapshot<C> before = device.apply(List.of()).after();
    check(before);
    Setup<C> start = new Setup<>(before, coupling);
    if (start.isAcCoupled() && start.isOn(Role.LINE_BY_LINE) && start.isOn(Role.AUTO_CYCLE)) {
      LOG.warn(
          "Auto-cycling is off during a calibration, so {} does not clamp. Hold {} high meanwhile,"
              + " or the input floats.",
          start.field(Role.CLAMP_BY_REGISTER),
          Pinout.of(start.chip()).clamp().orElseThrow());
    }
    LevelMeter<C> meter =
        new LevelMeter<>(
            device,
            source,
            lineByLine || start.isOn(Role.LINE_BY_LINE),
            darkPixels,
            white,
            progress);
    try {
      List<Calibrated.Channel> channels = new CalibrationLoop<>(meter, targets, start).run();
      Calibrated<C> result =
          new Calibrated<>(before, device.shadow(), targets, meter.captures(), channels);
      result.warning().ifPresent(warning -> LOG.warn("{}", warning));
      return result;
    } catch (RuntimeException | Error failure) {
      Rollback.to(before, device, failure);
      throw failure;
    }
  }
}
