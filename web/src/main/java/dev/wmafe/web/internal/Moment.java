package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.pixels.SensorLayout;
import java.util.List;
import java.util.Optional;

/**
 * All that the server knows at one moment. Making one costs little, since most are never looked at.
 *
 * @param job the job that is running, or whose outcome still holds
 */
public record Moment<C>(
    long revision,
    Chip<C> chip,
    BoardState board,
    Optional<Coupling> coupling,
    Optional<SensorLayout> sensor,
    CalibrationWish calibration,
    String notice,
    boolean canRead,
    boolean canCapture,
    boolean canRedo,
    boolean canRestore,
    List<History.Step<C>> steps,
    List<FrameLog.Line> frames,
    Optional<Compared<C>> compared,
    Optional<JobState> job) {

  public Snapshot<C> held() {
    return board.registers(chip);
  }

  public String description() {
    return steps.isEmpty() ? "" : steps.get(steps.size() - 1).description();
  }
}
