package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.Role;
import java.util.List;

/** What the multiplexer and power bits select. */
final class Routing {
  private static final int RESERVED = 3;

  private Routing() {}

  /** A pixel's samples in the order they are converted. */
  static List<Route> routes(Datasheet sheet, Fields fields, int autoCycleColour) {
    if (!fields.has(Role.ONE_CHANNEL)) {
      int pin = fields.has(Role.INPUT) ? fields.code(Role.INPUT) : 0;
      return List.of(route(fields, pin, fields.code(Role.COLOUR), 0));
    }
    if (fields.isOn(Role.LINE_BY_LINE)) {
      int colour = fields.autoCycles() ? autoCycleColour : fields.code(Role.COLOUR);
      return List.of(route(fields, sheet.lineByLineInput(fields, colour), colour, 0));
    }
    if (fields.isOn(Role.ONE_CHANNEL)) {
      return List.of(straight(fields, fields.code(Role.CHANNEL)));
    }
    return fields.isOn(Role.TWO_CHANNELS)
        ? List.of(straight(fields, 0), straight(fields, 1))
        : List.of(straight(fields, 0), straight(fields, 1), straight(fields, 2));
  }

  static boolean adcRuns(Fields fields) {
    return (fields.isOn(Role.ENABLE) || fields.isOn(Role.SELECTIVE_POWER))
        && !isOff(fields, Role.ADC_OFF);
  }

  private static Route straight(Fields fields, int channel) {
    return route(fields, channel, channel, channel);
  }

  private static Route route(Fields fields, int pin, int colour, int channel) {
    boolean live =
        pin != RESERVED && colour != RESERVED && !isOff(fields, Role.CHANNELS_OFF.get(channel));
    return new Route(pin, colour, channel, live);
  }

  private static boolean isOff(Fields fields, Role block) {
    return fields.isOn(block)
        && (!fields.has(Role.SELECTIVE_POWER) || fields.isOn(Role.SELECTIVE_POWER));
  }
}
