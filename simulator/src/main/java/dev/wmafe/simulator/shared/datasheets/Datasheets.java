package dev.wmafe.simulator.shared.datasheets;

import dev.wmafe.simulator.ChipModel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Finds a chip's description, which {@link ChipModel} cannot offer without making it API. */
public final class Datasheets {
  private static final Map<String, Datasheet> BY_NAME = new ConcurrentHashMap<>();

  private Datasheets() {}

  /** Each {@link ChipModel} calls this as it is made. */
  public static void add(String name, Datasheet sheet) {
    BY_NAME.putIfAbsent(name, sheet);
  }

  public static Datasheet of(ChipModel model) {
    return Objects.requireNonNull(BY_NAME.get(model.name()));
  }

  public static DelayRange outputDelay(ChipModel model, int code) {
    return of(model).outputDelay(code);
  }
}
