package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Port;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpticsTest {
  // White is 1.0 V in red and 1.1 V in green. At gain 0.66 a volt is 21626.55 codes of the 2 V
  // range, or 36044.25 of the 1.2 V range.
  @ParameterizedTest
  @CsvSource({
    "mock:, 0x2B, 0x20, -21627, -23789",
    "mock:, 0x2B, 0x30, -36044, -39649",
    "mock:?coupling=ac, 0x2B, 0x30, -36044, -39649",
    "mock:, 0x39, 0x20, 21627, 23789",
    "mock:, 0x39, 0x30, 36044, 39649"
  })
  void theUsualSensorsSuitTwoChannelsAtThreeVolts(
      String port, int setup1, int setup2, int red, int green) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8213);
    board.load(0x01, setup1);
    board.load(0x02, setup2);
    // A reference of 1.06 V lies just under the contact sensor's black; a CCD needs the 2.05 V.
    board.load(0x03, red > 0 ? 0x16 : 0x1F);
    board.load(0x28, 0);
    board.load(0x29, 0);
    Optics optics = new Optics(Port.parse(port));
    optics.fit(board, Part.ideal());

    PixelLine dark =
        optics.capture(board, Light.DARK, Optional.empty(), Map.of(), sensor -> sensor);
    PixelLine white =
        optics.capture(board, Light.WHITE, Optional.empty(), Map.of(), sensor -> sensor);

    int middle = 32 + 496;
    assertThat(white.columns()).isEqualTo(2);
    assertThat(white.column(0)[middle] - dark.column(0)[middle]).isCloseTo(red, within(2));
    assertThat(white.column(1)[middle] - dark.column(1)[middle]).isCloseTo(green, within(2));
    assertThat(board.violations()).isEmpty();
  }
}
