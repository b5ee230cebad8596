package dev.wmafe.bringup.shared.camera;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.StopRequest;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.pixels.LineListener;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.slf4j.LoggerFactory;

/**
 * Passes a reading's lines to a file, and keeps account of its gaps. Lines that are known to be
 * lost are written as zeros, so that the others stay in their places.
 */
public final class Recording implements LineListener, AutoCloseable {
  public static final int MOST_GAPS_KEPT = 1000;

  private static final Set<Recording> UNDER_WAY = ConcurrentHashMap.newKeySet();

  /** {@code lines} is empty if it is not known how much is missing. */
  public record Gap(long line, OptionalLong lines, String why) {
    public Json json() {
      return new Json()
          .put("line", line)
          .put("lines", lines.isPresent() ? (Object) lines.getAsLong() : null)
          .put("why", why);
    }
  }

  private final long wanted;
  private final long capacity;
  private final StopRequest stop;
  private final DoubleConsumer progress;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final List<Gap> gaps = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private PixelSink sink = (codes, length, columns) -> {};
  private volatile boolean ending;
  private int[] blank = {};
  private int columns = 1;
  private long written;
  private long received;
  private long accounted;
  private long gapCount;

  /** {@code capacity} is the most pixels that the file can hold. */
  public Recording(long wanted, long capacity, StopRequest stop, DoubleConsumer progress) {
    this.wanted = wanted;
    this.capacity = capacity;
    this.stop = stop;
    this.progress = progress;
    UNDER_WAY.add(this);
  }

  /** For Ctrl-C: ends each recording, and waits for its file. Returns whether there was any. */
  public static boolean finishAll() throws InterruptedException {
    List<Recording> all = List.copyOf(UNDER_WAY);
    all.forEach(each -> each.ending = true);
    for (Recording each : all) {
      each.closed.await();
    }
    return !all.isEmpty();
  }

  /** Reads into a sink. Returns the failure that cut the reading short, if any lines came first. */
  public Optional<AfeException> record(Consumer<LineListener> reading, PixelSink out) {
    sink = out;
    Optional<AfeException> failure = Optional.empty();
    try {
      reading.accept(this);
    } catch (AfeException e) {
      if (received == 0) {
        throw e;
      }
      failure = Optional.of(e);
    }
    if (received == 0) {
      throw wasStopped()
          ? new AfeException(
              AfeException.Kind.INTERRUPTED,
              "The capture was stopped before its first line, so nothing was written.")
          : new AfeException(
              AfeException.Kind.CAPTURE,
              "The source ended before one whole line, so nothing was written. Check it, and the"
                  + " length of a line.");
    }
    fillUpTo(accounted);
    if (failure.isEmpty()
        && !wasStopped()
        && (written < wanted && (wanted < Long.MAX_VALUE || isFull()))) {
      note(
          new Gap(
              written,
              wanted < Long.MAX_VALUE ? OptionalLong.of(wanted - written) : OptionalLong.empty(),
              (isFull() ? "A picture holds no more" : "The source ended")
                  + ", so the file stops here."));
    }
    return failure;
  }

  @Override
  public void line(long sequence, int[] codes, int given) {
    blank = blank.length == 0 ? new int[codes.length] : blank;
    columns = given;
    fillUpTo(sequence);
    if (!isFull()) {
      sink.accept(codes, codes.length, given);
      written++;
      received++;
    }
    progress.accept((double) written / wanted);
  }

  private void fillUpTo(long line) {
    for (; written < line && !isFull(); written++) {
      sink.accept(blank, blank.length, columns);
    }
  }

  private boolean isFull() {
    return (written + 1) * pixels() > capacity;
  }

  @Override
  public void lost(long sequence, OptionalLong lines, String why) {
    accounted = sequence + lines.orElse(0);
    note(new Gap(sequence, lines, why));
  }

  private void note(Gap gap) {
    if (++gapCount <= MOST_GAPS_KEPT) {
      gaps.add(gap);
    }
  }

  @Override
  public void doubt(String warning) {
    if (warnings.size() < MOST_GAPS_KEPT && warnings.add(warning)) {
      LoggerFactory.getLogger(Recording.class).warn("{}", warning);
    }
  }

  @Override
  public boolean wantsMore() {
    return !wasStopped() && !isFull();
  }

  public boolean wasStopped() {
    return ending || stop.isMade();
  }

  public int pixels() {
    return blank.length / columns;
  }

  public int columns() {
    return columns;
  }

  /** In the file, those that stand in for lost ones included. */
  public long lines() {
    return written;
  }

  public long blankLines() {
    return written - received;
  }

  public long gapCount() {
    return gapCount;
  }

  public List<Gap> gaps() {
    return gaps;
  }

  public Set<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    UNDER_WAY.remove(this);
    closed.countDown();
  }
}
