package dev.wmafe.modes;

import dev.wmafe.Setting;
import java.util.List;

/**
 * A mode and the settings that select it. Gain, offset, clamp level and polarity are not among
 * them.
 *
 * @param <C> the chip
 * @param mode the row of the datasheet's table
 * @param settings what to apply
 */
public record Preset<C>(Mode mode, List<Setting<? super C>> settings) {
  /** Copies the list. */
  public Preset {
    settings = List.copyOf(settings);
  }
}
