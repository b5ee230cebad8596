package dev.wmafe.simulator.shared.datasheets;

import dev.wmafe.simulator.ChipModel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Finds a chip's description, which {@link ChipModel} cannot offer without making it API. */
public final class Datasheets {
  private static final Map<String, Supplier<Datasheet>> MAKERS = new ConcurrentHashMap<>();
  private static final Map<String, Datasheet> BY_NAME = new ConcurrentHashMap<>();

  private Datasheets() {}

  /** Each {@link ChipModel} calls this as it is made. A description is built when first used. */
  public static void add(String name, Supplier<Datasheet> maker) {
    MAKERS.putIfAbsent(name, maker);
  }

  public static Datasheet of(ChipModel model) {
    return BY_NAME.computeIfAbsent(
        model.name(), name -> Objects.requireNonNull(MAKERS.get(name)).get());
  }

  public static DelayRange outputDelay(ChipModel model, int code) {
    return of(model).outputDelay(code);
  }
}
