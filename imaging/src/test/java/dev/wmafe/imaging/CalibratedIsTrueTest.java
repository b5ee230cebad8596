package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A calibration returns only if the levels, the light and the registers are what it says. */
class CalibratedIsTrueTest {
  private static final Calibration USUAL = Calibration.to(new Targets(2000, 60_000));
  private static final Sensor EVEN = Sensor.ccd().withShading(0);

  /** The gain is 208 / (283 - code). The sensor's 1 V in red needs code 205: 1/78 of the swing. */
  private static final double RED_GAIN_STEP = 58_000 / 78.0;

  private final MockTransport mock = MockTransport.create();

  private LineSource lampAt(DoubleSupplier brightness) {
    return (light, colour) -> {
      mock.setSensor(EVEN.withLamp(brightness.getAsDouble()));
      return mock.capture(light, colour);
    };
  }

  private double trueWhite(Sensor sensor, int led) {
    mock.setPart(Part.typical(1).withoutNoise());
    return mock.board()
        .signalPath()
        .convert(sensor.white(led))[500 * mock.board().signalPath().samplesPerPixel()];
  }

  private <C> Device<C> deviceIn(Snapshot<C> state) {
    Device<C> device = Device.reset(state.chip(), mock);
    device.apply(state);
    return device;
  }

  /** At the lowest gain, 0.5, green's 1.1 V spans 1126 codes. */
  @Test
  void aTargetBelowTheLowestGainIsRefusedWithWhatIsReachable() {
    Device<Wm8146> afe = Device.reset(Wm8146.CHIP, mock);
    CalibrationException failure =
        catchThrowableOfType(
            CalibrationException.class, () -> Calibration.to(new Targets(125, 700)).run(afe, mock));
    assertThat(failure.reason()).isEqualTo(CalibrationException.Reason.OUT_OF_REACH);
    assertThat(failure)
        .hasMessageContaining("too strong for the lowest gain")
        .hasMessageMatching(".* in green: the nearest is black 1\\d\\d and white 12\\d\\d, .*");
    assertThat(mock.board().registers()).isEqualTo(Wm8146.CHIP.defaults().registers());
  }

  @Test
  void theNearestThatIsNamedHasBlackOnTarget() {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    // The weakest colour's 0.9 V, at the lowest gain of 0.735, spans about 14,400 codes of 3 V.
    assertThat(
            catchThrowableOfType(
                CalibrationException.class,
                () -> Calibration.to(new Targets(30_000, 31_000)).run(afe, mock)))
        .hasMessageContaining("too strong for the lowest gain")
        .hasMessageMatching(".* the nearest is black (299|300)\\d\\d and white 4[4-7]\\d{3}, .*");
  }

  @Test
  void solvingHasTheSameTolerance() {
    Map<Colour, Solution.Levels> sensor =
        Map.of(Colour.RED, new Solution.Levels(Voltage.ofVolts(0), Voltage.ofVolts(-1)));
    assertThat(Solution.of(Wm8146.CHIP.defaults(), sensor, new Targets(125, 700)).shortfall())
        .hasValueSatisfying(why -> assertThat(why).contains("too strong"));
    assertThat(Solution.of(Wm8146.CHIP.defaults(), sensor, new Targets(125, 1150)).shortfall())
        .isEmpty();
  }

  @Test
  void aLampThatFlickersByThreePercentIsRefused() {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      LineSource source = lampAt(() -> 1 + 0.03 * random.nextGaussian());
      assertThat(catchThrowableOfType(CalibrationException.class, () -> USUAL.run(afe, source)))
          .hasMessageContaining("light is not steady")
          .hasMessageContaining("lamp")
          .returns(CalibrationException.Reason.UNSTEADY, CalibrationException::reason);
      assertThat(mock.board().registers()).isEqualTo(Wm8199.CHIP.defaults().registers());
    }
  }

  @Test
  void aSlightFlickerIsAveragedOut() {
    Random random = new Random(1);
    Calibrated<Wm8199> result =
        USUAL.run(Device.reset(Wm8199.CHIP, mock), lampAt(() -> 1 + 0.003 * random.nextGaussian()));
    assertThat(result.captures()).isGreaterThan(6);
    assertThat(trueWhite(EVEN, Sensor.ALL))
        .isCloseTo(60_000, within(RED_GAIN_STEP))
        .isCloseTo(result.channels().get(0).white(), within(RED_GAIN_STEP / 4));
  }

  @Test
  void aLampThatIsStillWarmingUpIsRefused() {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    double[] lamp = {0.9};
    assertThat(
            catchThrowableOfType(
                CalibrationException.class, () -> USUAL.run(afe, lampAt(() -> lamp[0] += 0.003))))
        .hasMessageContaining("light is not steady");
  }

  /** To the first three measurements, this looks like a lamp that changes. */
  @Test
  void aPartThatDepartsFromItsGainLawAndASensorWithUnevenPixelsStillCalibrate() {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    DoubleSupplier excess = () -> 1 + 0.04 * mock.board().register(0x28) / 255;
    LineSource even = lampAt(excess);
    LineSource uneven =
        (light, colour) -> {
          PixelLine line = even.capture(light, colour);
          Random pattern = new Random(1);
          List<int[]> columns = List.of(line.column(0), line.column(1), line.column(2));
          int[] codes = new int[3 * line.pixels()];
          for (int i = 0; i < codes.length; i++) {
            int[] column = columns.get(i % 3);
            // A quarter of the pixels are dimmer, which leaves white's percentiles as they are.
            double loss = pattern.nextInt(4) == 0 ? pattern.nextDouble(0.05) : 0;
            codes[i] = column[i / 3] - (int) (loss * (column[i / 3] - column[0]));
          }
          return PixelLine.of(3, codes);
        };
    USUAL.run(afe, uneven);
    assertThat(trueWhite(EVEN.withLamp(excess.getAsDouble()), Sensor.ALL))
        .isCloseTo(60_000, within(RED_GAIN_STEP));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8152 INTM=red, RED",
    "WM8152 INTM=green, GREEN",
    "WM8152 INTM=blue, BLUE",
    "WM8259 INTM=green, GREEN",
    "WM8259 INTM=blue, BLUE",
    "WM8192 MONO=1 CHAN=green INTM=blue,",
    "WM8199 MONO=1 CHAN=blue,"
  })
  void oneColourIsCalibratedInTheLightThatItScansWith(String state, @Nullable Colour lit) {
    Sensor sensor = EVEN.withSharedOutput();
    Device<?> afe = deviceIn(Board.of(state).state());
    mock.setSensor(sensor);
    Set<Optional<Colour>> asked = new HashSet<>();
    USUAL.run(
        afe,
        (light, colour) -> {
          asked.add(colour);
          return mock.capture(light, colour);
        });
    assertThat(asked).containsExactly(Optional.ofNullable(lit));
    assertThat(trueWhite(sensor, lit == null ? Sensor.ALL : List.of(Colour.values()).indexOf(lit)))
        .isCloseTo(60_000, within(900.0));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8152, RED",
    "WM8259 INTM=blue, BLUE",
    "WM8146,",
    "WM8146 MONO=1 CHAN=green,",
    "WM8199 INTM=green,",
    "WM8199 MONO=1 CHAN=green,",
    "WM8199 LINEBYLINE=1 INTM=green, GREEN",
    "WM8192 LINEBYLINE=1 MONO=1 CHAN=green INTM=blue, BLUE",
    "WM8199 LINEBYLINE=1 FME=1 FM=green INTM=blue, BLUE",
    "WM8199 LINEBYLINE=1 ACYCNRLC=1 INTM=green,"
  })
  void theLitColourIsIntmsWhereIntmPicksTheGain(String state, @Nullable Colour lit) {
    assertThat(new Setup<>(Board.of(state).state()).litColour())
        .isEqualTo(Optional.ofNullable(lit));
  }

  @ParameterizedTest
  @ValueSource(strings = {"WM8199", "WM8192 LINEBYLINE=1 ACYCNRLC=1", "WM8152", "WM8259 CDS=0"})
  void registersLostOrChangedInTheLastCapturesAreNeverASuccess(String description) {
    Snapshot<?> state = Board.of(description + " CDSREF=2").state();
    Device<?> afe = deviceIn(state);
    int captures = USUAL.run(afe, mock).captures();
    List<Runnable> faults =
        List.of(
            this::losePower,
            // DEL delays the pixel bus, and so changes no level.
            () -> mock.board().load(0x02, mock.board().register(0x02) ^ 0x40));
    for (Runnable fault : faults) {
      // An earlier change may be overwritten by the next settings, which are then true.
      for (int at = captures - 1; at <= captures; at++) {
        afe.write(state.writes());
        Calibration faulty = USUAL.withProgress(after(at, fault));
        AfeException failure =
            catchThrowableOfType(AfeException.class, () -> faulty.run(afe, mock));
        assertThat(failure)
            .as("at capture %d", at)
            .hasMessageContaining("did not keep its registers");
        assertThat(failure.kind()).isEqualTo(AfeException.Kind.MISMATCH);
        assertThat(mock.board().registers()).isEqualTo(state.registers());
      }
    }
  }

  private static IntConsumer after(int capture, Runnable fault) {
    return done -> {
      if (done == capture) {
        fault.run();
      }
    };
  }

  private void losePower() {
    mock.inject(BoardFault.powerLossAfterFrames(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void aWm8146WhoseLevelsShowAPowerLossIsWrittenAgain(int afterCapture) {
    Device<Wm8146> afe = Device.reset(Wm8146.CHIP, mock);
    afe.apply(Wm8146.CHIP.parse("CDSREF", "2"));
    Calibrated<Wm8146> result =
        Calibration.to(Targets.usual(Wm8146.CHIP))
            .withProgress(after(afterCapture, this::losePower))
            .run(afe, mock);
    assertThat(mock.board().registers()).isEqualTo(result.after().registers());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6})
  void anInterruptEndsItBeforeTheNextCapture(int afterCapture) {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    List<Light> captured = new ArrayList<>();
    LineSource source =
        (light, colour) -> {
          captured.add(light);
          if (captured.size() == afterCapture) {
            Thread.currentThread().interrupt();
          }
          return mock.capture(light, colour);
        };
    AfeException failure = catchThrowableOfType(AfeException.class, () -> USUAL.run(afe, source));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure.kind()).isEqualTo(AfeException.Kind.INTERRUPTED);
    assertThat(captured).hasSize(afterCapture);
    assertThat(mock.board().registers()).isEqualTo(Wm8199.CHIP.defaults().registers());
  }
}
