package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.internal.analogue.CalibrationLoop;
import dev.wmafe.imaging.internal.analogue.LevelMeter;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.rules.Rollback;
import dev.wmafe.shared.text.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Puts black and white on their target codes, by capturing lines. It sets gain, offset, PGAFS and
 * INVOP, and the clamp or offset range where black is otherwise out of reach. It calibrates the
 * colours that the chip's mode converts. Immutable: each {@code with} method returns a new one.
 */
public final class Calibration {
  private final Targets targets;
  private final Optional<LevelMeter.DarkPixels> darkPixels;
  private final boolean lineByLine;
  private final IntConsumer progress;

  private Calibration(
      Targets targets,
      Optional<LevelMeter.DarkPixels> darkPixels,
      boolean lineByLine,
      IntConsumer progress) {
    this.targets = targets;
    this.darkPixels = darkPixels;
    this.lineByLine = lineByLine;
    this.progress = progress;
  }

  /** A calibration that captures a dark and a white line, usually three times. */
  public static Calibration to(Targets targets) {
    return new Calibration(targets, Optional.empty(), false, captures -> {});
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
        targets, Optional.of(new LevelMeter.DarkPixels(first, last)), lineByLine, progress);
  }

  /**
   * Calibrates each colour on lines of its own, by switching INTM or CHAN. A chip with LINEBYLINE
   * on is calibrated that way in any case.
   */
  public Calibration withLineByLine() {
    return new Calibration(targets, darkPixels, true, progress);
  }

  /** Is told the number of captures so far, after each. */
  public Calibration withProgress(IntConsumer captures) {
    return new Calibration(targets, darkPixels, lineByLine, captures);
  }

  /**
   * Refuses what could not be calibrated in this state, and sends nothing.
   *
   * @throws AfeException if the targets are not codes of the chip, or its mode does not fit
   */
  public void check(Snapshot<?> state) {
    targets.requireWithin(state.chip());
    if (lineByLine && new Setup<>(state).isPixelByPixel()) {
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
   * counts as at most 2% of the swing. Noise or flicker makes it take more captures.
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
    LevelMeter<C> meter =
        new LevelMeter<>(
            device,
            source,
            lineByLine || new Setup<>(before).isOn("LINEBYLINE"),
            darkPixels,
            progress);
    try {
      List<Calibrated.Channel> channels = new CalibrationLoop<>(meter, targets, before).run();
      return new Calibrated<>(before, device.shadow(), targets, meter.captures(), channels);
    } catch (RuntimeException | Error failure) {
      Rollback.to(before, device, failure);
      throw failure;
    }
  }
}
