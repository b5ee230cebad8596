package dev.wmafe.imaging.shared;

import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.shared.files.Input;
import java.util.Map;

/** Tells logic captures from pixel tables and write lists. */
public final class LogicCaptures {
  private LogicCaptures() {}

  /**
   * Whether the input is a VCD, a sigrok session or a table of levels. Only its head is looked at,
   * so it can still be read.
   *
   * @param channels the capture's own names for any of the signals
   */
  public static boolean isLogic(Input input, Map<String, String> channels) {
    return LogicFile.of(input, channels).isPresent();
  }
}
