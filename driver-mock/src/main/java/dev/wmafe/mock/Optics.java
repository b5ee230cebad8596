package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.ftdi.LampPins;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Photosites;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.transport.Port;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lamp and sensor in front of a simulated chip. */
final class Optics {
  private enum Kind {
    CCD,
    CIS
  }

  private enum Flaws {
    OFF,
    ON
  }

  private enum Scene {
    WHITE,
    CHART
  }

  private enum Lamp {
    ON,
    OFF,
    LINES
  }

  /** What the lamp is on while the bridge clocks the chip, unless the port says otherwise. */
  private static final LampPins USUAL_SWITCH = LampPins.parse("D6");

  /** A line of a discharge lamp: its pixel, and its height as a fraction of white. */
  private record SpectralLine(int centre, double height) {}

  private static final List<SpectralLine> SPECTRUM =
      List.of(new SpectralLine(180, 0.35), new SpectralLine(470, 1), new SpectralLine(760, 0.6));
  private static final double LINE_DEVIATION_PIXELS = 1.5;
  private static final double CONTINUUM = 0.03;

  /** The reset level of a CCD on a 12 V supply, which only a capacitor makes safe. */
  private static final double HIGH_RESET_LEVEL = 8.5;

  private final Optional<Kind> kind;
  private final Lamp lamp;
  private final Optional<LampPins> switches;
  private final boolean acCoupled;
  private final int seed;
  private @Nullable Sensor sensor;
  private final boolean flawed;
  private final boolean chart;

  /** The spare pin that moves the sensor from the white strip to the chart while it is high. */
  private final Optional<String> carriage;

  private boolean fitted;
  private long exposures;
  private int chartRow;

  Optics(Port port) {
    kind =
        port.option("sensor").map(name -> Names.choose(name, List.of(Kind.values()), "a sensor"));
    switches = port.option("lamp").filter(text -> text.matches(".*\\d.*")).map(LampPins::parse);
    lamp =
        Names.choose(
            port.option("lamp").filter(text -> switches.isEmpty()).orElse("on"),
            List.of(Lamp.values()),
            "a state of the lamp");
    acCoupled =
        Names.choose(port.option("coupling").orElse("dc"), List.of(Coupling.values()), "a coupling")
            == Coupling.AC;
    flawed =
        Names.choose(port.option("flaws").orElse("off"), List.of(Flaws.values()), "on or off")
            == Flaws.ON;
    carriage = port.option("scene").filter(text -> text.matches(".*\\d.*")).map(Optics::pin);
    chart =
        Names.choose(
                port.option("scene").filter(text -> carriage.isEmpty()).orElse("white"),
                List.of(Scene.values()),
                "a scene")
            == Scene.CHART;
    String number = port.option("seed").orElse("1");
    seed =
        Numbers.parseDigits(number, 10)
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        "seed=" + Names.quote(number) + " is not a whole number. Give one."));
  }

  private static String pin(String name) {
    int number = PinMap.number(name);
    if (number < 0) {
      throw AfeException.invalid(
          Names.quote(name) + " is not a scene. Give white, chart, or a spare pin such as D7.");
    }
    return PinMap.name(number);
  }

  void setSensor(Sensor given) {
    sensor = given;
  }

  void fit(SimulatedBoard board, Part part) {
    board.signalPath().setPart(part);
    fitted = true;
  }

  /** Whether a capture gets the light that it asks for, and not that of the spare pins. */
  boolean obeysRequests() {
    return switches.isEmpty();
  }

  /** The volts at the inputs under the light that these outputs of the bridge give. */
  InputLine litBy(SimulatedBoard board, Map<String, Boolean> outputs, UnaryOperator<Sensor> shape) {
    List<LampPins.Pin> pins = switches.orElse(USUAL_SWITCH).pins();
    // A pin that is not driven is pulled high.
    int[] on =
        IntStream.range(0, pins.size())
            .filter(i -> outputs.getOrDefault(pins.get(i).name(), true) == pins.get(i).onWhenHigh())
            .toArray();
    return input(
        board,
        on.length > 0,
        on.length == 1 && pins.size() > 1 ? on[0] : Sensor.ALL,
        outputs,
        shape);
  }

  private InputLine input(
      SimulatedBoard board,
      boolean lit,
      int led,
      Map<String, Boolean> outputs,
      UnaryOperator<Sensor> shape) {
    if (!fitted) {
      fit(board, Part.typical(seed));
    }
    SignalPath path = board.signalPath();
    if (acCoupled) {
      path.setAcCoupled(true);
      path.setRlcPin(true);
    }
    Sensor chosen =
        shape.apply(
            sensor != null ? sensor : withFlaws(usualSensor(board, path.samplesPerPixel() > 1)));
    Sensor seen =
        (lamp == Lamp.LINES ? chosen.withSpectrum(Optics::spectrum) : chosen)
            .atExposure(exposures++);
    if (!lit || lamp == Lamp.OFF) {
      return seen.dark();
    }
    if (!chart && carriage.filter(pin -> outputs.getOrDefault(pin, false)).isEmpty()) {
      return seen.white(led);
    }
    chartRow %= TestChart.PICTURE.getHeight();
    return seen.scan(TestChart.PICTURE, chartRow++, led);
  }

  /** Counting electrons needs shot noise, so a sensor that has none of its own is given some. */
  Sensor forMeasuring(Sensor fitted) {
    return sensor != null || flawed ? fitted : fitted.withPhotosites(soundPixels());
  }

  private Photosites soundPixels() {
    return Photosites.of(20_000, seed)
        .withReadNoise(10)
        .withDarkSignal(100, 8)
        .withResponseSpread(0.01);
  }

  private Sensor withFlaws(Sensor sound) {
    return flawed
        ? sound
            .withPhotosites(soundPixels().withDeadPixels(2))
            .withHotPixels(3, seed)
            .withShading(0.4)
        : sound;
  }

  /** {@code shape} fits the sensor to the line that is wanted. */
  PixelLine capture(
      SimulatedBoard board,
      Light light,
      Optional<Colour> colour,
      Map<String, Boolean> outputs,
      UnaryOperator<Sensor> shape) {
    int led = colour.map(List.of(Colour.values())::indexOf).orElse(Sensor.ALL);
    SignalPath path = board.signalPath();
    int[] codes =
        path.convert(
            obeysRequests()
                ? input(board, light == Light.WHITE, led, outputs, shape)
                : litBy(board, outputs, shape));
    // As a capture of the bus would show them: floating pins read high.
    Fields fields = Fields.of(board);
    int floating = fields.isOn(Role.OUTPUTS_OFF) ? 0xFFFF : 0;
    int sent =
        Datasheets.of(board.model()).busFormat(fields) == BusFormat.HIGH_BYTE ? 0xFF00 : 0xFFFF;
    Arrays.setAll(codes, i -> (codes[i] | floating) & sent);
    return PixelLine.of(path.samplesPerPixel(), codes);
  }

  private static double spectrum(int pixel) {
    double light = CONTINUUM;
    for (SpectralLine line : SPECTRUM) {
      double distance = (pixel - line.centre) / LINE_DEVIATION_PIXELS;
      light += line.height * Math.exp(-distance * distance / 2);
    }
    return light;
  }

  private Sensor usualSensor(SimulatedBoard board, boolean parallel) {
    boolean suitsACcd = acCoupled || Fields.of(board).isOn(Role.DOUBLE_SAMPLING);
    if (kind.orElse(suitsACcd ? Kind.CCD : Kind.CIS) == Kind.CCD) {
      Sensor ccd = acCoupled ? Sensor.ccd().withReferenceLevel(HIGH_RESET_LEVEL) : Sensor.ccd();
      return parallel ? ccd : ccd.withSharedOutput();
    }
    return parallel ? Sensor.cis().withParallelOutputs() : Sensor.cis();
  }
}
