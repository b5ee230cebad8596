package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import java.util.List;
import java.util.Optional;

/**
 * Something that the self-test found wrong.
 *
 * @param colour empty unless it is of one colour
 * @param lines the bus lines that it is of, such as {@code OP3}
 * @param message what was seen, its likely cause and the remedy
 */
public record Fault(Kind kind, Optional<Colour> colour, List<String> lines, String message) {
  /** Reports use these names, in lower case. */
  public enum Kind {
    NO_ANSWER,
    POWERED_DOWN,
    DEAD_BUS,
    WRITES_LOST,
    STALE_CAPTURES,
    INPUT_OUT_OF_RANGE,
    INPUT_UNSTEADY,
    LINE_STUCK_LOW,
    LINE_STUCK_HIGH,
    LINES_SHORTED,
    LINES_SWAPPED,
    LINES_REVERSED,
    WORD_ORDER,
    COLOUR_ORDER,
    DEAD_CHANNEL,
    NONLINEAR,
    OFFSET_BITS,
    OFFSET_STEP,
    ZERO,
    GAIN,
    GAIN_BITS,
    CLAMP_BITS,
    CLAMP_STEP,
    NOISE
  }

  static Fault of(Kind kind, String message) {
    return new Fault(kind, Optional.empty(), List.of(), message);
  }

  static Fault of(Kind kind, Colour colour, String message) {
    return new Fault(kind, Optional.of(colour), List.of(), message);
  }

  static Fault of(Kind kind, List<String> lines, String message) {
    return new Fault(kind, Optional.empty(), lines, message);
  }
}
