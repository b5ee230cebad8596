package dev.wmafe.compatibility.api;

import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.MavenModule;
import dev.wmafe.compatibility.PublicApi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What would stop a program that was written against one checkout's jars, given another's. */
final class ApiBreaks {
  private ApiBreaks() {}

  static List<String> between(Checkout released, Checkout today) {
    List<String> breaks = new ArrayList<>();
    List<MavenModule> modules = today.published();
    for (MavenModule before : released.published()) {
      Optional<MavenModule> after =
          modules.stream().filter(module -> module.name().equals(before.name())).findFirst();
      if (after.isEmpty()) {
        breaks.add(before.name() + ": the artifact is gone, or is no longer installed");
        continue;
      }
      List<String> found = new ArrayList<>(Japicmp.breaks(released, before, today, after.get()));
      found.addAll(lost(Packaging.of(released, before), Packaging.of(today, after.get())));
      // japicmp misses nested type arguments, swapped type variables and a type that is sealed.
      found.addAll(
          lost(PublicApi.signatures(released, before), PublicApi.signatures(today, after.get())));
      found.forEach(each -> breaks.add(before.name() + ": " + each));
    }
    return breaks;
  }

  private static List<String> lost(Set<String> before, Set<String> after) {
    return before.stream().filter(fact -> !after.contains(fact)).map("lost "::concat).toList();
  }
}
