package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Term;

/** Whether a device's chip can be read, and why not. */
final class ReadBack {
  private ReadBack() {}

  static boolean isWired(Device<?> device) {
    return device.chip().timing().hasReadBack() && device.transport().canReadBack();
  }

  /** As part of a sentence. */
  static String whyNone(Device<?> device) {
    if (!device.chip().timing().hasReadBack()) {
      return "the " + device.chip() + " has no read-back";
    }
    return device.transport().canReadBack()
        ? new Setup<>(device.shadow()).field(Role.OUTPUTS_OFF) + " has turned SDO off"
        : "SDO is not wired";
  }

  /** Refuses unless the chip could be read in this state. */
  static void require(Device<?> device, Snapshot<?> state) {
    if (!isWired(device) || new Setup<>(state).isOn(Role.OUTPUTS_OFF)) {
      throw AfeException.invalid(
          "Nothing can be checked: "
              + whyNone(device)
              + ". If in doubt, run "
              + Term.RESTORE
              + ".");
    }
  }
}
