package dev.wmafe.simulator.internal;

import java.util.List;

/** What the multiplexer and power bits select. */
final class Routing {
  private static final int RESERVED = 3;
  private static final int ADC = 3;

  private Routing() {}

  /** A pixel's samples in the order they are converted. */
  static List<Route> routes(Fields fields, int autoCycleColour) {
    if (!fields.has("MONO")) {
      return List.of(route(fields, fields.get("INPSEL"), fields.get("INTM"), 0));
    }
    if (fields.isSet("LINEBYLINE")) {
      int colour = autoCycles(fields) ? autoCycleColour : fields.get("INTM");
      return List.of(route(fields, fields.isSet("FME") ? fields.get("FM") : colour, colour, 0));
    }
    if (fields.isSet("MONO")) {
      int chan = fields.get("CHAN");
      return List.of(route(fields, chan, chan, chan));
    }
    return List.of(route(fields, 0, 0, 0), route(fields, 1, 1, 1), route(fields, 2, 2, 2));
  }

  static boolean autoCycles(Fields fields) {
    return fields.isSet("LINEBYLINE") && fields.isSet("ACYCNRLC");
  }

  /** SELPD takes over from EN. */
  static boolean adcRuns(Fields fields) {
    return fields.isSet("SELPD")
        ? !disabled(fields, ADC)
        : fields.isSet("EN") || fields.isSet("ENADC");
  }

  private static Route route(Fields fields, int pin, int colour, int channel) {
    boolean live = pin != RESERVED && colour != RESERVED && !disabled(fields, channel);
    return new Route(pin, colour, channel, live);
  }

  private static boolean disabled(Fields fields, int block) {
    return fields.isSet("SELPD") && ((fields.get("SELDIS") >> block) & 1) != 0;
  }
}
