package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.text.Names;

/** What the calibrate command and the page have in common. */
public final class Calibrations {
  private Calibrations() {}

  /** Runs a calibration as a job of the board. */
  public static <C> Calibrated<C> run(
      Board board, Chip<C> chip, Calibration calibration, LineSource source) {
    return board.atomically(
        () -> {
          Registers<C> registers = board.registers(chip);
          calibration.check(registers.known());
          return registers.job("A calibration", device -> calibration.run(device, source));
        });
  }

  public static Calibration withDarkPixels(Calibration calibration, String range) {
    String[] ends = range.split("-|\\.\\.", -1);
    if (ends.length != 2) {
      throw AfeException.invalid(Names.quote(range) + " is not a range such as 0-31.");
    }
    return calibration.withDarkPixels(
        ImagingOptions.count(ends[0].strip()), ImagingOptions.count(ends[1].strip()));
  }
}
