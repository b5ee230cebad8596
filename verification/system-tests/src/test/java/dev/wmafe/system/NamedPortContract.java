package dev.wmafe.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.chips.Chips;
import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import dev.wmafe.transport.Transports;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * The contract on ports that are named in {@code wmafe.board}, as CHIP@PORT with commas between.
 */
class NamedPortContract extends TransportContract {
  @Override
  protected List<Bench> benches() {
    return Stream.of(System.getProperty("wmafe.board").split(","))
        .map(board -> board.split("@", 2))
        .map(parts -> Bench.real(Chips.named(parts[0]), () -> Transports.open(parts[1])))
        .toList();
  }

  /** For a JVM that has to start inside the USB rig. */
  public static void main(String[] args) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(NamedPortContract.class))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    summary.printFailuresTo(new PrintWriter(System.err, true, UTF_8));
    System.out.println(
        "succeeded "
            + summary.getTestsSucceededCount()
            + ", skipped "
            + summary.getTestsAbortedCount()
            + ", failed "
            + summary.getTotalFailureCount());
  }
}
