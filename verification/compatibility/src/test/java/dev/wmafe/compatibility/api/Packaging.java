package dev.wmafe.compatibility.api;

import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.MavenModule;
import dev.wmafe.compatibility.PublicApi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a user's pom, module-info and ServiceLoader rely on in a jar, as one line for each fact. */
final class Packaging {
  private static final String OUR_SERVICES = "META-INF/services/dev.wmafe.";

  private Packaging() {}

  static Set<String> of(Checkout checkout, MavenModule module) {
    Set<String> facts = new TreeSet<>();
    addModule(module, facts);
    addServices(module, facts);
    addDependencies(checkout.modules(), module, facts);
    return facts;
  }

  private static void addModule(MavenModule module, Set<String> facts) {
    ModuleDescriptor descriptor =
        ModuleFinder.of(module.jar()).findAll().stream()
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(module.jar() + " has not been built."))
            .descriptor();
    facts.add("module name " + descriptor.name());
    List<String> exported =
        descriptor.isAutomatic()
            ? List.copyOf(descriptor.packages())
            : descriptor.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
    exported.stream()
        .filter(name -> !PublicApi.HIDDEN.matcher(name).find())
        .forEach(name -> facts.add("exports " + name));
    descriptor.requires().stream()
        .filter(
            needed -> needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .forEach(needed -> facts.add("requires transitive " + needed.name()));
    descriptor.provides().stream()
        .filter(provided -> provided.service().startsWith("dev.wmafe."))
        .forEach(provided -> facts.add("provides " + provided.service()));
    descriptor.uses().forEach(service -> facts.add("uses " + service));
  }

  /** On the class path, these files take the place of {@code provides}. */
  private static void addServices(MavenModule module, Set<String> facts) {
    try (ZipFile jar = new ZipFile(module.jar().toFile())) {
      Collections.list(jar.entries()).stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith(OUR_SERVICES))
          .forEach(facts::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void addDependencies(
      List<MavenModule> all, MavenModule module, Set<String> facts) {
    for (MavenModule other : all) {
      if (module.uses().contains(other.name()) && facts.add("dependency on " + other.name())) {
        addDependencies(all, other, facts);
      }
    }
  }
}
