package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Runs a calibration as one change of a session, so that its saved shadow stays honest. */
public final class Calibrations {
  private Calibrations() {}

  public static <C> Calibrated<C> run(
      CommandContext session, Device<C> device, Calibration calibration, LineSource source) {
    List<Calibrated<C>> result = new ArrayList<>();
    List<AfeException> failure = new ArrayList<>();
    calibration.check(device.shadow());
    session.change(
        device,
        Clocks.UNKNOWN,
        () -> {
          Snapshot<C> before = device.shadow();
          try {
            result.add(calibration.run(device, source));
          } catch (AfeException e) {
            // With the registers put back, the shadow is as good as it was.
            if (!device.isShadowTrusted()) {
              throw e;
            }
            failure.add(e);
          }
          return new Change<>(
              before, device.shadow(), device.shadow().writes(), device.canReadBack());
        });
    if (result.isEmpty()) {
      AfeException cause = failure.get(0);
      throw new AfeException(
          cause.kind(), cause.getMessage() + " The registers are as they were.", cause);
    }
    return result.get(0);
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
