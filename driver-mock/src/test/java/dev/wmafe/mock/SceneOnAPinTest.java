package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.pixels.Light;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SceneOnAPinTest {
  /** The chart's first rows are a grey of 170 in 255, and the CCD's video falls with light. */
  @Test
  void theChartIsSeenOnlyWhileThePinIsDrivenHigh() {
    MockTransport mock = MockTransport.open("mock:?scene=d7");
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock)) {
      double white = swing(mock);
      mock.gpio().orElseThrow().set("D7", true);
      assertThat(swing(mock) / white).isCloseTo(170 / 255.0, within(0.01));
      mock.gpio().orElseThrow().release("D7");
      assertThat(swing(mock) / white).isCloseTo(1, within(0.01));
    }
  }

  private static double swing(MockTransport mock) {
    int[] line = mock.capture(Light.WHITE, Optional.empty()).column(0);
    return line[0] - line[500];
  }

  @Test
  void aPinThatNoBridgeHasIsRefused() {
    assertThatThrownBy(() -> MockTransport.open("mock:?scene=X9"))
        .hasMessageContaining("'X9' is not a scene");
  }
}
