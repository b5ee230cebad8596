package dev.wmafe.contract;

import dev.wmafe.AfeException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * What every transport must do. Extend it in a JUnit 5 test, and each check runs on each bench:
 *
 * <pre>{@code
 * class MyTransportTest extends TransportContract {
 *   protected List<Bench> benches() {
 *     return Bench.everySimulatedChip(board -> new MyTransport(pinsOf(board)));
 *   }
 * }
 * }</pre>
 *
 * <p>A failure names the likely cause. Later releases may add checks of what {@link
 * dev.wmafe.transport.Transport} already asks for.
 */
@Execution(ExecutionMode.SAME_THREAD)
public abstract class TransportContract {
  /** For subclasses. */
  protected TransportContract() {}

  /** Where to try the transport. Called once for each check, so simulated boards can be fresh. */
  protected abstract List<Bench> benches();

  @TestFactory
  final Stream<DynamicTest> aLongListArrivesAndIsAnsweredInOrder() {
    return onEachBench(FrameChecks::longList);
  }

  @TestFactory
  final Stream<DynamicTest> everyByteSurvivesTheRoundTrip() {
    return onEachBench(FrameChecks::everyByte);
  }

  @TestFactory
  final Stream<DynamicTest> eachExchangeStandsAlone() {
    return onEachBench(FrameChecks::separateExchanges);
  }

  @TestFactory
  final Stream<DynamicTest> openingClosingAndAnEmptyExchangeAreHarmless() {
    return onEachBench(FrameChecks::idling);
  }

  @TestFactory
  final Stream<DynamicTest> theOptionalMethodsAnswerSoundly() {
    return onEachBench(FrameChecks::optionalMethods);
  }

  @TestFactory
  final Stream<DynamicTest> aDeviceSetsTheChipAndFindsItSoAfterReopening() {
    return onEachBench(bench -> DeviceChecks.setAndReopen(bench, bench.chip()));
  }

  @TestFactory
  final Stream<DynamicTest> eightThreadsShareADevice() {
    return onEachBench(bench -> DeviceChecks.shareBetweenThreads(bench, bench.chip()));
  }

  private Stream<DynamicTest> onEachBench(ThrowingConsumer<Bench> check) {
    List<Bench> benches = benches();
    if (benches == null || benches.isEmpty()) {
      throw new AssertionError("benches() gave no bench, so nothing would be checked.");
    }
    return DynamicTest.stream(benches.stream(), Bench::toString, bench -> run(check, bench));
  }

  /** A build's log numbers these tests and drops their names, so the message names the bench. */
  private static void run(ThrowingConsumer<Bench> check, Bench bench) throws Throwable {
    try {
      check.accept(bench);
    } catch (AssertionError | AfeException e) {
      throw new AssertionError(bench + ": " + e.getMessage(), e);
    }
  }
}
