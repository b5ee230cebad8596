package dev.wmafe.imaging.shared;

import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.imaging.internal.serial.EdgeMeter;
import dev.wmafe.imaging.internal.serial.Intervals;
import dev.wmafe.imaging.internal.serial.SerialListener;
import dev.wmafe.imaging.shared.LimitCheck.Verdict;
import dev.wmafe.shared.files.Input;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The frames and the timing in a capture of SCK, SDI and SEN. It is read once, and can then be
 * judged for any chip. A limit is called met or broken only where the resolution proves it.
 */
public final class SerialTrace {
  /** In picoseconds. No logic output makes a shorter pulse, so a finer capture misses none. */
  private static final long SHORTEST_PULSE = 2000;

  /** The finest resolution that is ever asked for, in picoseconds. */
  private static final long FINEST = 100;

  private final SerialListener heard;

  private SerialTrace(SerialListener heard) {
    this.heard = heard;
  }

  /** Returns nothing if the input is no logic capture. */
  public static Optional<SerialTrace> read(Input capture, Map<String, String> channels) {
    try {
      Optional<LogicFile> file = LogicFile.of(capture, channels);
      return file.isEmpty()
          ? Optional.empty()
          : Optional.of(new SerialTrace(SerialListener.hear(file.get())));
    } catch (IOException e) {
      throw capture.failure(e);
    }
  }

  /** One for each SEN pulse that followed fourteen clocks or more. */
  public List<Frame> frames() {
    return heard.shifter.frames();
  }

  /** The count, and the first. */
  public Sightings seen(Oddity oddity) {
    return heard.shifter.seen(oddity);
  }

  /** Whether SDI changed as SCK rose for one of this frame's bits. Frames count from 1. */
  public boolean isInDoubt(int frame) {
    return heard.shifter.framesInDoubt().get(frame - 1);
  }

  /** The distinct values of the frames that were sent as two bytes, padding included. */
  public IntStream twoByteWords() {
    return heard.shifter.twoByteWords().stream();
  }

  /** How many picoseconds an interval can be off: 0 if exact, and empty with no time base. */
  public OptionalDouble resolution() {
    return heard.resolution();
  }

  /** Whether the capture has times but states no rate, so that the slowest to fit was taken. */
  public boolean isResolutionInferred() {
    return heard.isResolutionInferred();
  }

  /** When something was seen, if the capture has a time base. */
  public OptionalDouble seconds(Sightings seen) {
    return heard.tick() > 0
        ? OptionalDouble.of(seen.time() * heard.tick())
        : OptionalDouble.empty();
  }

  /**
   * Whether a frame was short on the wire. It may only seem so if a legal clock pulse fits between
   * two samples, or if an analyser started in the middle of the first frame.
   */
  public boolean provesShortFrames(SerialTiming chip) {
    Sightings found = seen(Oddity.SHORT);
    double resolution = resolution().orElse(Double.POSITIVE_INFINITY);
    boolean onlyTheFirst = found.count() == 1 && found.frame() == 1;
    return found.any()
        && resolution <= SerialLimit.SCK_HIGH.picos(chip)
        && (resolution == 0 || !onlyTheFirst);
  }

  /** Whether a wrong count of clocks may come from pulses that fell between two samples. */
  public boolean mayHaveMissedPulses() {
    return resolution().orElse(Double.POSITIVE_INFINITY) > SHORTEST_PULSE
        && (seen(Oddity.SHORT).any()
            || seen(Oddity.ODD_LENGTH).any()
            || seen(Oddity.UNLATCHED).clocks() >= Frame.BITS);
  }

  /** Each limit that the chip has. "Set-up or hold" is among them only if it is broken. */
  public List<LimitCheck> check(SerialTiming chip) {
    LimitCheck onTheEdge = check(SerialLimit.SDI_SET_UP_OR_HOLD, chip);
    return Arrays.stream(SerialLimit.values())
        .filter(limit -> limit.picos(chip) > 0)
        .filter(limit -> limit != onTheEdge.limit() || onTheEdge.verdict() == Verdict.BROKEN)
        .map(limit -> allowFor(onTheEdge, check(limit, chip)))
        .toList();
  }

  /** Once SDI has changed as SCK rose, neither its set-up nor its hold time is known to be met. */
  private static LimitCheck allowFor(LimitCheck onTheEdge, LimitCheck check) {
    boolean ofSdi =
        check.limit() == SerialLimit.SDI_SET_UP || check.limit() == SerialLimit.SDI_HOLD;
    if (!ofSdi || onTheEdge.worst() < 0 || check.verdict() == Verdict.BROKEN) {
      return check;
    }
    Sightings where = onTheEdge.breaches();
    return new LimitCheck(
        check.limit(),
        onTheEdge.verdict() == Verdict.BROKEN ? Verdict.EITHER : Verdict.UNCHECKED,
        check.least(),
        onTheEdge.worst(),
        onTheEdge.tolerance(),
        new Sightings(0, where.time(), where.frame(), 0),
        onTheEdge.resolutionNeeded());
  }

  private LimitCheck check(SerialLimit limit, SerialTiming chip) {
    Intervals all = heard.meter.of(limit);
    if (all.isEmpty() || resolution().isEmpty()) {
      boolean absent =
          resolution().isEmpty()
              ? all.isEmpty() && limit.isForReadBack()
              : limit.isForReadBack() || !mayHaveMissedPulses();
      return new LimitCheck(
          limit,
          absent ? Verdict.ABSENT : Verdict.UNCHECKED,
          limit.picos(chip),
          -1,
          0,
          Sightings.NONE,
          limit.picos(chip));
    }
    long resolution = (long) resolution().getAsDouble();
    LimitCheck each = judge(limit, chip, all, resolution);
    Intervals means = heard.meter.meanPeriods();
    if (limit == SerialLimit.SCK_PERIOD && each.verdict() != Verdict.BROKEN && !means.isEmpty()) {
      // If the mean of a frame's periods is too short, then so is one of them.
      LimitCheck mean = judge(limit, chip, means, resolution / EdgeMeter.PERIODS + 2);
      return mean.verdict() == Verdict.BROKEN ? mean : each;
    }
    return each;
  }

  private LimitCheck judge(SerialLimit limit, SerialTiming chip, Intervals all, long tolerance) {
    long least = limit.picos(chip);
    long worst = all.shortest();
    Sightings breaches = all.upTo(least - Math.max(1, tolerance));
    boolean clear = worst - tolerance >= least;
    Verdict verdict = clear && !mayHaveMissedPulses() ? Verdict.MET : Verdict.UNCHECKED;
    long needed = worst == 0 ? least : Math.max(FINEST, Math.abs(worst - least) / 2);
    if (mayHaveMissedPulses()) {
      needed = Math.min(needed, Math.min(tolerance / 2, SerialLimit.SCK_HIGH.picos(chip)));
    }
    return new LimitCheck(
        limit,
        breaches.any() ? Verdict.BROKEN : verdict,
        least,
        worst,
        tolerance,
        breaches,
        needed);
  }
}
