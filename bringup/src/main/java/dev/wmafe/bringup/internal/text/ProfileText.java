package dev.wmafe.bringup.internal.text;

import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.SensorLayout;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A profile's contents, and where in its file each came from.
 *
 * @param values the text given for each field, in the order applied
 * @param rawRegisters the addresses given under {@code [registers]}
 * @param lines the line of each field, register and clock, by the name that findings use
 */
public record ProfileText<C>(
    String name,
    String description,
    Snapshot<C> state,
    Clocks clocks,
    Optional<Coupling> coupling,
    Optional<SensorLayout> sensor,
    Map<String, String> values,
    Set<Integer> rawRegisters,
    Map<String, Integer> lines) {
  /** A profile that came from no file. */
  public static <C> ProfileText<C> of(
      Snapshot<C> state,
      Clocks clocks,
      Optional<Coupling> coupling,
      Optional<SensorLayout> sensor,
      String description) {
    return new ProfileText<>(
        "profile", description, state, clocks, coupling, sensor, Map.of(), Set.of(), Map.of());
  }

  /** The line of a finding's subject or, if that is at its default, of another field it names. */
  public int lineOf(Finding finding) {
    Integer own = lines.get(finding.subject());
    return own != null
        ? own
        : Arrays.stream(finding.message().split("\\W+"))
            .map(lines::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(lines.getOrDefault("pixel_rate", 0));
  }
}
