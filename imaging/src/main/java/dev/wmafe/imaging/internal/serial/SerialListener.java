package dev.wmafe.imaging.internal.serial;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Turns the levels of SCK, SDI and SEN into edges. Edges that share a sample are taken in the order
 * that good traffic has them: SEN falling, SDI, SCK, SEN rising.
 */
public final class SerialListener implements LogicFile.Listener {
  private static final int MOST_FRAMES = 1_000_000;
  private static final int SCK = 1;
  private static final int SDI = 2;
  private static final int SEN = 4;
  private static final int NOT_STARTED = -1;

  public final FrameShifter shifter = new FrameShifter();
  public final EdgeMeter meter = new EdgeMeter();
  private final SampleGrid grid = new SampleGrid();
  private final LogicFile file;
  private double tick;
  private int before = NOT_STARTED;
  private int unknown;
  private int unknownBefore;
  private long unchangedAt = -1;

  private SerialListener(LogicFile file) {
    this.file = file;
  }

  /** Reads a whole capture. */
  public static SerialListener hear(LogicFile file) throws IOException {
    SerialListener listener = new SerialListener(file);
    file.read(List.of("SCK", "SDI", "SEN"), listener, done -> {});
    listener.shifter.finish();
    return listener;
  }

  /** In seconds, or 0 if the capture has no time base. */
  public double tick() {
    return tick;
  }

  /** See {@link SampleGrid#resolution}. */
  public OptionalDouble resolution() {
    return grid.resolution();
  }

  public boolean isResolutionInferred() {
    return grid.isInferred();
  }

  @Override
  public void lastDigitLasts(double ticks) {
    grid.lastDigitLasts(ticks);
  }

  @Override
  public void tickLasts(double seconds) {
    tick = seconds;
    grid.tickLasts(seconds);
    meter.tickLasts(seconds);
  }

  @Override
  public void sampleLasts(double seconds) {
    grid.sampleLasts(seconds);
  }

  @Override
  public void unknownChannels(int mask) {
    unknown = mask;
  }

  /** A row counts once another follows it, as the last may only mark the end of the capture. */
  @Override
  public void unchangedAt(long time) {
    if (unchangedAt >= 0) {
      grid.addUnchanged(unchangedAt);
    }
    unchangedAt = time;
  }

  @Override
  public boolean levels(long time, int now) {
    int unknownNow = (unknown & ~SEN) | ((now & LogicFile.UNKNOWN) != 0 ? SEN : 0);
    if ((unknownNow & SEN) != 0 && shifter.clocks() >= Frame.BITS) {
      throw inDoubt("SEN");
    }
    if ((unknownNow & SCK) != 0) {
      shifter.loseTheClock();
    }
    if (before != NOT_STARTED) {
      unchangedAt(-1);
      grid.add(time);
      edges(time, now, unknownNow);
    }
    before = now;
    unknownBefore = unknownNow;
    return true;
  }

  private void edges(long time, int now, int unknownNow) {
    // A wire that is first driven between frames has no edge.
    int waking = shifter.clocks() == 0 ? unknownBefore & (SCK | SEN) : 0;
    int rose = now & ~before & ~waking;
    int fell = before & ~now & ~unknownNow;
    boolean sdiChanged = (((now ^ before) | (unknownNow ^ unknownBefore)) & SDI) != 0;
    int latched = shifter.frames().size();
    if ((fell & SEN) != 0) {
      meter.at(time, Math.max(1, latched));
      meter.senFalls();
    }
    boolean inThePulse = (before & now & SEN) != 0;
    int frame = inThePulse ? Math.max(1, latched) : latched + 1;
    meter.at(time, frame);
    if (sdiChanged) {
      meter.sdiChanges();
    }
    if ((fell & SCK) != 0) {
      meter.sckFalls();
    }
    if ((rose & SCK) != 0) {
      meter.sckRises();
      if (!inThePulse && (unknownNow & SEN) == 0) {
        shifter.shift(time, (now & SDI) != 0, (unknownNow & SDI) != 0, sdiChanged);
      }
    }
    if ((now & (SCK | SEN)) == (SCK | SEN) && (rose & (SCK | SEN)) != 0) {
      shifter.note(Oddity.SCK_DURING_SEN, time, frame);
    }
    if ((rose & SEN) != 0) {
      latch(time);
    }
  }

  private void latch(long time) {
    if (!shifter.latch(time)) {
      throw inDoubt("SDI or SCK");
    }
    if (shifter.frames().size() > MOST_FRAMES) {
      throw AfeException.invalid(file + " is over the limit of a million frames. Capture less.");
    }
    meter.senRises(shifter.isAfterRead());
  }

  private AfeException inDoubt(String wire) {
    return AfeException.invalid(
        file
            + ": "
            + wire
            + " is unknown (x or z) in frame "
            + (shifter.frames().size() + 1)
            + ", so what the chip latched is too. Drive it, or keep only the frames before.");
  }
}
