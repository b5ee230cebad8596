package dev.wmafe.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class TransportContractTest {
  private static final int CHECKS = 7;

  /** Run by the tests below, and not by the build. */
  static class UsersTest extends TransportContract {
    static Supplier<List<Bench>> benches;

    @Override
    protected List<Bench> benches() {
      return benches.get();
    }
  }

  @Test
  void aSoundTransportPassesEveryCheckOnEveryChip() {
    run(() -> Bench.everySimulatedChip(board -> new DefectiveTransport(board, Defect.NONE)))
        .assertStatistics(counts -> counts.failed(0).aborted(0))
        .assertStatistics(counts -> counts.dynamicallyRegistered(CHECKS * Chips.all().size()));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aSimulatedChipNamesTheDefect(Defect defect) {
    assertThat(failures(run(() -> bench(ChipModel.WM8199, defect, true))))
        .anySatisfy(text -> assertThat(text).contains("simulated WM8199", defect.onASimulatedChip));
  }

  static Stream<Defect> shownByReadBack() {
    return Stream.of(Defect.values()).filter(defect -> defect.byReadBackAlone != null);
  }

  @ParameterizedTest
  @MethodSource("shownByReadBack")
  void readBackAloneCatchesTheDefect(Defect defect) {
    assertThat(failures(run(() -> bench(ChipModel.WM8199, defect, false))))
        .anySatisfy(text -> assertThat(text).contains("real WM8199", defect.byReadBackAlone));
  }

  @Test
  void aSoundTransportPassesByReadBackAlone() {
    run(() -> bench(ChipModel.WM8199, Defect.NONE, false))
        .assertStatistics(counts -> counts.failed(0).aborted(0));
  }

  @Test
  void aRealChipThatCannotBeReadPassesNoCheckOfTheWires() {
    run(() -> bench(ChipModel.WM8146, Defect.TRAILING_PADDING, false))
        .assertStatistics(counts -> counts.failed(0).aborted(CHECKS - 2));
    assertThat(failures(run(() -> bench(ChipModel.WM8146, Defect.TRAILING_PADDING, true))))
        .hasSize(CHECKS - 2)
        .allSatisfy(text -> assertThat(text).contains("The padding trails"));
  }

  @Test
  void noBenchIsAFailure() {
    assertThat(failures(run(List::of)))
        .hasSize(CHECKS)
        .allSatisfy(text -> assertThat(text).contains("no bench"));
  }

  /** Unless {@code witnessed}, the suite is not shown the simulation, as with a real board. */
  private static List<Bench> bench(ChipModel model, Defect defect, boolean witnessed) {
    SimulatedBoard board = new SimulatedBoard(model);
    Supplier<Transport> opener = () -> new DefectiveTransport(board, defect);
    return List.of(
        witnessed ? Bench.simulated(board, opener) : Bench.real(Chips.named(model.name()), opener));
  }

  private static Events run(Supplier<List<Bench>> benches) {
    UsersTest.benches = benches;
    return EngineTestKit.engine("junit-jupiter")
        .selectors(DiscoverySelectors.selectClass(UsersTest.class))
        .execute()
        .allEvents();
  }

  private static List<String> failures(Events events) {
    return events.failed().stream()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow().getMessage())
        .toList();
  }
}
