package dev.wmafe.contract;

import dev.wmafe.AfeException;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/**
 * The transport under test. After each call, a simulated chip is asked what it saw, so that a fault
 * is named where it happens and not by the wrong register that it leads to.
 */
final class WatchedTransport implements Transport {
  private final Bench bench;
  private final CheckedTransport transport;
  private long framesJudged;
  private boolean failed;

  private WatchedTransport(Bench bench) {
    this.bench = bench;
    framesJudged = bench.witness().map(SimulatedBoard::frameCount).orElse(0L);
    Transport opened = bench.opener().get();
    if (opened == null) {
      throw failure("The bench's opener returned null. It must return a new transport each time.");
    }
    transport = CheckedTransport.of(opened);
  }

  /** Opens the bench's transport, and tells it the chip's limits. */
  static WatchedTransport open(Bench bench) {
    WatchedTransport opened = new WatchedTransport(bench);
    try {
      opened.transport.prepare(bench.chip().timing());
      opened.requireQuiet("Opening");
      return opened;
    } catch (RuntimeException | AssertionError e) {
      try (opened) {
        throw e;
      }
    }
  }

  /** The transport's other methods, which fail if they return null. */
  Transport unwatched() {
    return transport;
  }

  /** Ends a check as skipped if it would have passed whatever the transport did to the wires. */
  void skipUnlessObserved() {
    Assumptions.assumeTrue(
        bench.witness().isPresent() || canReadBack(),
        "Nothing can be read from this " + bench + ", so its frames were sent but not checked.");
  }

  /** Sends the frames, and requires these replies. */
  int[] expect(List<? extends Frame> frames, int[] replies) {
    int[] words = exchange(frames);
    Optional<String> fault = ReplyFaults.explain(replies, words, bench.witness().isPresent());
    if (fault.isPresent()) {
      throw failure(fault.get());
    }
    return words;
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    int[] words;
    try {
      words = transport.exchange(List.copyOf(frames));
    } catch (AfeException e) {
      failed = true;
      throw new AssertionError(e.getMessage(), e);
    }
    List<Integer> sent = frames.stream().map(Frame::bits).toList();
    report(bench.witness().flatMap(board -> FrameFaults.explain(sent, newFrames(board))));
    return words;
  }

  /** The transport has been told already, and is promised one call. */
  @Override
  public void prepare(SerialTiming timing) {}

  @Override
  public boolean canReadBack() {
    return bench.chip().timing().hasReadBack() && transport.canReadBack();
  }

  @Override
  public void close() {
    transport.close();
    // After a failure, the frames and violations that led to it would be blamed on the close.
    if (!failed) {
      requireQuiet("Closing");
    }
  }

  AssertionError failure(String message) {
    failed = true;
    return new AssertionError(message);
  }

  private void requireQuiet(String action) {
    report(
        bench
            .witness()
            .filter(board -> !newFrames(board).isEmpty())
            .map(
                board ->
                    action
                        + " the transport latched a frame. SEN must stay low outside an exchange:"
                        + " whenever it rises, the chip acts on the last 14 bits."));
  }

  private void report(Optional<String> frameFault) {
    List<String> faults = new ArrayList<>(frameFault.stream().toList());
    bench.witness().ifPresent(board -> faults.addAll(TimingFaults.explain(board.violations())));
    if (!faults.isEmpty()) {
      throw failure(String.join("\n", faults));
    }
  }

  private List<Integer> newFrames(SimulatedBoard board) {
    long count = board.frameCount() - framesJudged;
    framesJudged += count;
    List<LatchedFrame> kept = count == 0 ? List.of() : board.frames();
    return kept.stream()
        .skip(Math.max(0, kept.size() - count))
        .map(frame -> frame.address() << 8 | frame.data())
        .toList();
  }
}
