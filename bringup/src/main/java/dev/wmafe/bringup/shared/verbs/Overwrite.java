package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Saves a profile that was worked out with no chip, over one that may hold other settings. */
final class Overwrite {
  private Overwrite() {}

  /** Returns what the file held and has lost, other than the fields that were meant to change. */
  static List<String> save(Destination file, Profile<?> next, List<? extends Field<?, ?>> meant) {
    Optional<Profile<?>> old =
        SaveVerb.existing(file).filter(profile -> profile.chip().equals(next.chip()));
    boolean described = old.filter(profile -> !profile.description().isEmpty()).isPresent();
    file.save(described ? next.withDescription("") : next);
    return old.map(profile -> replaced(profile, next, meant)).orElse(List.of());
  }

  private static <C> List<String> replaced(
      Profile<C> old, Profile<?> next, List<? extends Field<?, ?>> meant) {
    List<String> replaced = new ArrayList<>();
    for (Field.Stored<? super C, ?> field :
        ImagingOptions.changed(old.state(), next.forChip(old.chip()).state())) {
      if (!meant.contains(field)) {
        replaced.add(field + "=" + old.state().text(field));
      }
    }
    Clocks kept = next.clocks().orElse(old.clocks());
    old.clocks()
        .mclk()
        .filter(rate -> !kept.mclk().orElseThrow().equals(rate))
        .ifPresent(rate -> replaced.add("mclk=" + rate));
    old.clocks()
        .pixelRate()
        .filter(rate -> !kept.pixelRate().orElseThrow().equals(rate))
        .ifPresent(rate -> replaced.add("pixel_rate=" + rate));
    old.coupling()
        .filter(kind -> next.coupling().orElse(kind) != kind)
        .ifPresent(kind -> replaced.add("coupling=" + Names.of(kind)));
    return replaced;
  }
}
