package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.FileKind;
import dev.wmafe.shared.files.Input;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** A logic analyser's capture. */
public abstract class LogicFile {
  /** Set beside the levels while a channel after the first two is unknown or floating. */
  public static final int UNKNOWN = 1 << 10;

  /** Takes the levels at the start, and then each time that they change. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Bit n is the nth channel asked for. Returns whether to go on.
     *
     * @param time in ticks, never less than the time before; a table with no times counts its rows
     */
    boolean levels(long time, int bits);

    /** Is told, before the levels, which channels of a VCD are x or z. They read as 0. */
    default void unknownChannels(int mask) {}

    /** Is called before the first levels, if the capture says how long a tick is. */
    default void tickLasts(double seconds) {}

    /**
     * Is called before the first levels, if the capture says how often it was sampled. A
     * simulator's dump has exact times, and gives 0.
     */
    default void sampleLasts(double seconds) {}

    /** Is called before the first levels, if times may be written less finely than in ticks. */
    default void lastDigitLasts(double ticks) {}

    /** Is told of those among a table's first rows that change nothing, as they show its rate. */
    default void unchangedAt(long time) {}
  }

  final Input input;

  /** The capture's own names for signals. */
  final Map<String, String> renamed;

  LogicFile(Input input, Map<String, String> renamed) {
    this.input = input;
    this.renamed = renamed;
  }

  /** The reader for what the input's head holds, if that is a logic capture. */
  public static Optional<LogicFile> of(Input input, Map<String, String> renamed) {
    return switch (FileKind.of(input)) {
      case VCD -> Optional.of(new VcdFile(input, renamed));
      case ZIP ->
          SigrokFile.isSession(input)
              ? Optional.of(new SigrokFile(input, renamed))
              : Optional.empty();
      case TEXT ->
          TableLook.isLogic(input, renamed)
              ? Optional.of(new LogicCsvFile(input, renamed))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Reads from the start, and reports the fraction done now and then. */
  public abstract void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException;

  /** {@code where} is such as {@code :7}, or empty. */
  AfeException unreadable(String where, String why) {
    return refused(where, why + ". If the file was cut short, save or copy it again.");
  }

  AfeException refused(String where, String whyAndRemedy) {
    return AfeException.invalid(input + where + ": " + whyAndRemedy);
  }

  @Override
  public String toString() {
    return input.name();
  }
}
