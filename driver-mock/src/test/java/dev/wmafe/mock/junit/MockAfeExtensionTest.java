package dev.wmafe.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.mock.MockTransport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class MockAfeExtensionTest {
  /** Run by the test below, and not by the build. */
  @ExtendWith(MockAfeExtension.class)
  static class UsersTests {
    @Test
    void behaves(MockTransport mock, Device<Wm8259> afe) {
      afe.apply(Wm8259.INPTIE.to(true));
      assertThat(mock.writes()).hasToString("[01=0B]");
    }

    @Test
    void glitchesSen(Device<Wm8199> afe, MockTransport mock) {
      mock.board().drive(false, false, true);
      mock.board().advance(1000);
      mock.board().drive(false, false, false);
    }
  }

  @Test
  void failsJustTheTestThatBrokeTheProtocol() {
    Events tests =
        EngineTestKit.engine("junit-jupiter")
            .selectors(DiscoverySelectors.selectClass(UsersTests.class))
            .execute()
            .testEvents();
    tests.assertStatistics(counts -> counts.succeeded(1).failed(1));
    assertThat(tests.failed().list().get(0).toString()).contains("glitchesSen", "tSEW");
  }
}
