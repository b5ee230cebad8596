package dev.wmafe.imaging.internal.serial;

import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.shared.SerialLimit;
import dev.wmafe.transport.Frame;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Measures every interval between edges that a datasheet limits. Times are in ticks. */
public final class EdgeMeter {
  /** The periods between a frame's rising edges. */
  public static final int PERIODS = Frame.BITS - 1;

  private static final long NEVER = -1;
  private static final int READ_OUT_CLOCKS = 8;

  private final Map<SerialLimit, Intervals> intervals = new EnumMap<>(SerialLimit.class);
  private final int ceiling;
  private final Intervals meanPeriods;
  private final long[] lastRises = new long[Frame.BITS];
  private double picosATick;
  private long rises;
  private long sckRose = NEVER;
  private long sckFell = NEVER;
  private long senRose = NEVER;

  // Each of these is forgotten once it has been measured from, so that one fault counts once.
  private long holdFrom = NEVER;
  private long sdiChanged = NEVER;
  private long senFell = NEVER;

  private int bitsToRead;
  private long now;
  private int frame;

  EdgeMeter() {
    long longest =
        Chips.all().stream()
            .flatMapToLong(
                chip ->
                    Arrays.stream(SerialLimit.values())
                        .mapToLong(each -> each.picos(chip.timing())))
            .max()
            .orElseThrow();
    ceiling = (int) longest;
    meanPeriods = new Intervals(ceiling);
  }

  public Intervals of(SerialLimit limit) {
    return intervals.computeIfAbsent(limit, first -> new Intervals(ceiling));
  }

  /** Each frame's mean SCK period, which is known {@link #PERIODS} times as well as one period. */
  public Intervals meanPeriods() {
    return meanPeriods;
  }

  void tickLasts(double seconds) {
    picosATick = seconds * 1e12;
  }

  /** Says when the next edges are, and which frame they belong to. */
  void at(long time, int frameNumber) {
    now = time;
    frame = frameNumber;
  }

  void sdiChanges() {
    measure(SerialLimit.SDI_HOLD, holdFrom);
    holdFrom = NEVER;
    sdiChanged = now;
  }

  void sckRises() {
    measure(SerialLimit.SCK_PERIOD, sckRose);
    measure(SerialLimit.SCK_LOW, sckFell);
    measure(
        sdiChanged == now ? SerialLimit.SDI_SET_UP_OR_HOLD : SerialLimit.SDI_SET_UP, sdiChanged);
    measure(SerialLimit.SEN_TO_SCK, senFell);
    if (bitsToRead == READ_OUT_CLOCKS) {
      measure(SerialLimit.SEN_TO_SDO, senFell);
    } else if (bitsToRead > 0) {
      measure(SerialLimit.SCK_TO_SDO, sckFell);
    }
    bitsToRead = Math.max(0, bitsToRead - 1);
    lastRises[(int) (rises++ % Frame.BITS)] = now;
    sckRose = now;
    holdFrom = now;
    sdiChanged = NEVER;
    senFell = NEVER;
  }

  void sckFalls() {
    measure(SerialLimit.SCK_HIGH, sckRose);
    sckFell = now;
  }

  void senRises(boolean endsARead) {
    measure(SerialLimit.SCK_TO_SEN, Math.max(sckRose, sckFell));
    if (rises >= Frame.BITS) {
      long span = sckRose - lastRises[(int) (rises % Frame.BITS)];
      meanPeriods.add(Math.round(span * picosATick / PERIODS), sckRose, frame);
    }
    rises = 0;
    bitsToRead = endsARead ? READ_OUT_CLOCKS : 0;
    senRose = now;
  }

  void senFalls() {
    measure(SerialLimit.SEN_WIDTH, senRose);
    senFell = now;
  }

  private void measure(SerialLimit limit, long since) {
    if (since != NEVER) {
      of(limit).add(Math.round((now - since) * picosATick), now, frame);
    }
  }
}
