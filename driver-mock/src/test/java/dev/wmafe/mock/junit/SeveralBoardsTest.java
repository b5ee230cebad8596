package dev.wmafe.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm819x;
import dev.wmafe.mock.MockTransport;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Which board and which chip each parameter gets. Static classes are run by the tests here. */
@ExtendWith(MockAfeExtension.class)
class SeveralBoardsTest {
  @Test
  void eachDeviceHasItsOwnBoardAndMocksPairOffInOrder(
      MockTransport first, Device<Wm8199> left, Device<Wm8199> right, MockTransport second) {
    left.apply(Wm8199.DAC_RED.toCode(0x11));

    assertThat(first.board().register(0x20)).isEqualTo(0x11);
    assertThat(second.board().register(0x20)).isEqualTo(0x80);
    assertThat(second.history()).isEmpty();
    assertThat(right.transport()).isSameAs(second);
  }

  @Nested
  class WithSetUp {
    private List<Device<?>> prepared;

    @BeforeEach
    void setUp(Device<?> first, Device<?> second) {
      prepared = List.of(first, second);
    }

    @Test
    void theTestNamesTheChips(Device<Wm8146> first, Device<Wm8199> second) {
      assertThat(prepared).containsExactly(first, second);
      assertThat(prepared).map(afe -> afe.chip().name()).containsExactly("WM8146", "WM8199");
    }

    @EachChip("wm8259")
    void aNamedChipStaysBesideThatOfTheTurn(Device<?> first, Device<Wm8199> second) {
      assertThat(prepared).containsExactly(first, second);
      assertThat(prepared).map(afe -> afe.chip().name()).containsExactly("WM8259", "WM8199");
    }

    @AfterEach
    void tearDown(MockTransport first, MockTransport second) {
      assertThat(prepared).map(Device::transport).containsExactly(first, second);
    }
  }

  static class InTurn {
    @EachChip
    <C> void every(Device<C> afe, MockTransport mock, TestInfo test) {
      assertThat(mock.history()).isEmpty();
      afe.apply(afe.chip().offset(Colour.BLUE).toCode(0x5A));
      assertThat(mock.board().register(0x22)).isEqualTo(0x5A);
      assertThat(mock.board().model()).hasToString(test.getDisplayName());
    }
  }

  static class Subset {
    @EachChip({"WM8259", "wm8146"})
    void some(Chip<?> chip, MockTransport mock, TestInfo test) {
      Device.reset(chip, mock);
      assertThat(mock.board().model()).hasToString(test.getDisplayName());
    }
  }

  @Test
  void eachChipHasOneTurnUnderItsName() {
    assertThat(passed(InTurn.class)).isEqualTo(Chips.all().stream().map(Chip::name).toList());
    assertThat(passed(Subset.class)).containsExactly("WM8259", "WM8146");
  }

  @ExtendWith(MockAfeExtension.class)
  static class Mistakes {
    @Test
    void tooFewMocks(Device<Wm8199> left, Device<Wm8199> right, MockTransport whose) {}

    @Test
    void tooManyMocks(Device<Wm8199> afe, MockTransport one, MockTransport other) {}

    @Test
    void noChip(Device<?> afe) {}

    @EachChip("WM8146")
    void bounded(Device<? extends Wm819x> afe) {}

    @EachChip("WM8152")
    void unused(Device<Wm8199> afe) {}

    @EachChip({"WM8199", "WM8919"})
    void misspelt(Device<?> afe) {}

    @Test
    void glitch(Device<Wm8199> left, MockTransport one, Device<Wm8199> right, MockTransport two) {
      two.board().drive(false, false, true);
    }
  }

  @Test
  void whatIsAmbiguousOrUntestedFails() {
    Map<String, String> failures = failures(Mistakes.class);

    assertThat(failures).hasSize(7);
    assertThat(failures.get("tooFewMocks"))
        .contains("takes 2 of Device, but tooFewMocks() takes 1 of MockTransport");
    assertThat(failures.get("tooManyMocks")).contains("not clear which board");
    assertThat(failures.get("noChip")).contains("@EachChip in place of @Test");
    assertThat(failures.get("WM8146")).contains("Name the chip");
    assertThat(failures.get("WM8152")).contains("never used the WM8152");
    assertThat(failures.get("misspelt")).contains("'WM8919' is not a supported chip");
    assertThat(failures.get("glitch")).contains("chip of board 2").doesNotContain("board 1");
  }

  @ExtendWith(MockAfeExtension.class)
  static class OneBoardSetUp {
    @BeforeEach
    void setUp(Device<Wm8199> afe) {
      afe.apply(Wm8199.DAC_RED.toCode(0x11));
    }

    @Test
    void shares(Device<?> afe, MockTransport mock) {
      assertThat(mock.board().register(0x20)).isEqualTo(0x11);
    }

    @Test
    void two(Device<Wm8199> left, Device<Wm8199> right) {}

    @Test
    void another(Device<Wm8146> afe) {}
  }

  @Test
  void setUpAndTestMustAgreeOnTheBoards() {
    Map<String, String> failures = failures(OneBoardSetUp.class);

    assertThat(failures).containsOnlyKeys("two", "another");
    assertThat(failures.get("two")).contains("setUp() takes 1 of Device, but two() takes 2");
    assertThat(failures.get("another")).contains("both a WM8199 and a WM8146");
  }

  private static Events run(Class<?> tests) {
    return EngineTestKit.engine("junit-jupiter")
        .selectors(DiscoverySelectors.selectClass(tests))
        .execute()
        .allEvents();
  }

  private static List<String> passed(Class<?> tests) {
    return run(tests).succeeded().stream()
        .map(event -> event.getTestDescriptor())
        .filter(test -> test.isTest())
        .map(test -> test.getDisplayName())
        .toList();
  }

  private static Map<String, String> failures(Class<?> tests) {
    return run(tests).failed().stream()
        .collect(
            Collectors.toMap(
                event -> event.getTestDescriptor().getDisplayName().replaceFirst("\\(.*", ""),
                event ->
                    event
                        .getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()
                        .getMessage()));
  }
}
