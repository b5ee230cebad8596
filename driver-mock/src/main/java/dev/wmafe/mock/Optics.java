package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Port;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The lamp and sensor in front of a simulated chip. */
final class Optics {
  private enum Kind {
    CCD,
    CIS
  }

  private enum Lamp {
    ON,
    OFF
  }

  private static final int SETUP_REGISTER = 0x01;
  private static final int CDS = 0b10;

  private final Optional<Kind> kind;
  private final boolean lit;
  private final int seed;
  private @Nullable Sensor sensor;
  private boolean fitted;

  Optics(Port port) {
    kind =
        port.option("sensor").map(name -> Names.choose(name, List.of(Kind.values()), "a sensor"));
    lit =
        Names.choose(
                port.option("lamp").orElse("on"), List.of(Lamp.values()), "a state of the lamp")
            == Lamp.ON;
    String number = port.option("seed").orElse("1");
    seed =
        Numbers.parseDigits(number, 10)
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        "seed=" + Names.quote(number) + " is not a whole number. Give one."));
  }

  void setSensor(Sensor given) {
    sensor = given;
  }

  void fit(SimulatedBoard board, Part part) {
    board.signalPath().setPart(part);
    fitted = true;
  }

  PixelLine capture(SimulatedBoard board, Light light, Optional<Colour> colour) {
    if (!fitted) {
      fit(board, Part.typical(seed));
    }
    SignalPath path = board.signalPath();
    Sensor seen = sensor != null ? sensor : usualSensor(board, path.samplesPerPixel() == 3);
    int lamp = colour.map(List.of(Colour.values())::indexOf).orElse(Sensor.ALL);
    return PixelLine.of(
        path.samplesPerPixel(),
        path.convert(light == Light.WHITE && lit ? seen.white(lamp) : seen.dark()));
  }

  private Sensor usualSensor(SimulatedBoard board, boolean threeOutputs) {
    if (kind.orElse((board.register(SETUP_REGISTER) & CDS) != 0 ? Kind.CCD : Kind.CIS)
        == Kind.CCD) {
      return threeOutputs ? Sensor.ccd() : Sensor.ccd().withSharedOutput();
    }
    return threeOutputs ? Sensor.cis().withParallelOutputs() : Sensor.cis();
  }
}
