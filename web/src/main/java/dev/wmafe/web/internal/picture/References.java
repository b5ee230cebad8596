package dev.wmafe.web.internal.picture;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.Correction;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.text.Names;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The dark and the white line that flatten the live picture, with the registers that they had. */
public final class References {
  private record Taken(PixelLine levels, Snapshot<?> state) {}

  private final Map<Light, Taken> taken = new EnumMap<>(Light.class);

  public synchronized void keep(Light light, PixelLine levels, Snapshot<?> state) {
    taken.put(light, new Taken(levels, state));
  }

  /** Throws, with what to do, unless both were taken in this state and have so many samples. */
  synchronized Correction correctionFor(Snapshot<?> state, int samples) {
    List<String> missing =
        Stream.of(Light.DARK, Light.WHITE)
            .filter(
                light ->
                    !taken.containsKey(light)
                        || !taken.get(light).state.writes().equals(state.writes()))
            .map(Names::of)
            .toList();
    if (!missing.isEmpty()) {
      throw AfeException.invalid(
          "No "
              + String.join(" or ", missing)
              + " reference has been taken at these settings. Take "
              + (missing.size() > 1 ? "both." : "it."));
    }
    for (Taken each : taken.values()) {
      if (each.levels.pixels() * each.levels.columns() != samples) {
        throw AfeException.invalid(
            "A reference has %d pixels, and the lines %d. Take the references again."
                .formatted(each.levels.pixels(), samples / each.levels.columns()));
      }
    }
    return Correction.of(levels(Light.DARK), levels(Light.WHITE), state.chip().highestCode());
  }

  private PixelLine levels(Light light) {
    return Objects.requireNonNull(taken.get(light)).levels;
  }
}
