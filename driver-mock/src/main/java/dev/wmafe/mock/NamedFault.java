package dev.wmafe.mock;

import dev.wmafe.shared.text.Names;
import dev.wmafe.simulator.BoardFault;
import java.util.List;

/** The lasting faults that a port's {@code fault} option can name. */
enum NamedFault {
  SDO_HIGH,
  SDO_LOW,
  SEN_CUT,
  OEB_HIGH,
  POWER_OFF,
  I2C_SWITCH;

  static BoardFault parse(String text) {
    return switch (Names.choose(text, List.of(values()), "a fault")) {
      case SDO_HIGH -> BoardFault.sdoStuckHigh();
      case SDO_LOW -> BoardFault.sdoStuckLow();
      case SEN_CUT -> BoardFault.senCut();
      case OEB_HIGH -> BoardFault.oebHigh();
      case POWER_OFF -> BoardFault.powerOff();
      case I2C_SWITCH -> BoardFault.sdoJoinedToSdi();
    };
  }
}
