package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.transport.Gpio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputPinsTest {
  private final MockTransport mock = MockTransport.create();
  private final Gpio gpio = mock.gpio().orElseThrow();

  @Test
  void anInputFollowsTheTestAndFloatsHigh() {
    mock.drivePin("d6", false);
    assertThat(gpio.get("D6")).isFalse();
    assertThat(gpio.get("D7")).isTrue();
    mock.drivePin("D6", true);
    assertThat(gpio.get("D6")).isTrue();
    mock.drivePin("D6", false);
    mock.floatPin("D6");
    assertThat(gpio.get("D6")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whicheverSideWouldMakeAShortCircuitIsRefused(boolean high) {
    gpio.set("D6", high);
    assertThatThrownBy(() -> mock.drivePin("D6", !high)).hasMessageContainingAll("D6", "short");
    assertThat(gpio.get("D6")).isEqualTo(high);

    mock.drivePin("D7", high);
    assertThatThrownBy(() -> gpio.set("D7", !high)).hasMessageContainingAll("D7", "short");
    assertThat(gpio.get("D7")).isEqualTo(high);
    mock.floatPin("D7");
    assertThat(gpio.get("D7")).isTrue();
  }

  @Test
  void bothSidesMayHoldALineLow() {
    gpio.set("C0", false);
    mock.drivePin("C0", false);
    gpio.release("C0");
    assertThat(gpio.get("C0")).isFalse();
    mock.floatPin("C0");
    assertThat(gpio.get("C0")).isTrue();
  }

  @Test
  void onlySparePinsCanBeDriven() {
    assertThatThrownBy(() -> mock.drivePin("D0", true)).hasMessageContaining("D0");
    assertThatThrownBy(() -> mock.floatPin("X9")).hasMessageContaining("X9");
  }
}
