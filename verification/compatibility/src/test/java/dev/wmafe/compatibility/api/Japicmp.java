package dev.wmafe.compatibility.api;

import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.MavenModule;
import dev.wmafe.compatibility.PublicApi;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiConstructor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The binary and source breaks that japicmp finds between two jars of one artifact. */
final class Japicmp {
  private Japicmp() {}

  static List<String> breaks(
      Checkout released, MavenModule before, Checkout today, MavenModule after) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(classPath(released));
    options.setNewClassPath(classPath(today));
    ClassFilter hidden = type -> PublicApi.HIDDEN.matcher(type.getName()).find();
    options.getFilters().getExcludes().add(hidden);

    List<String> breaks = new ArrayList<>();
    for (JApiClass type : new JarArchiveComparator(options).compare(jar(before), jar(after))) {
      if (type.getOldClass().isEmpty()) {
        continue;
      }
      String name = type.getFullyQualifiedName();
      add(name, type, breaks);
      add(name, type.getSuperclass(), breaks);
      type.getInterfaces().forEach(parent -> add(name, parent, breaks));
      type.getConstructors().stream()
          .filter(Japicmp::wasVisible)
          .forEach(constructor -> add("new " + name, constructor, breaks));
      type.getMethods().forEach(method -> add(name + "." + method.getName(), method, breaks));
      type.getFields().forEach(field -> add(name + "." + field.getName(), field, breaks));
      // The verdict on the whole class is not used: it counts the generics of private constructors.
    }
    return breaks;
  }

  /** japicmp also reports the constructors that only their own package could call. */
  private static boolean wasVisible(JApiConstructor constructor) {
    return constructor
        .getAccessModifier()
        .getOldModifier()
        .filter(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
        .isPresent();
  }

  private static void add(String name, JApiCompatibility part, List<String> breaks) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private static JApiCmpArchive jar(MavenModule module) {
    return new JApiCmpArchive(module.jar().toFile(), "0");
  }

  private static List<String> classPath(Checkout checkout) {
    return PublicApi.classPath(checkout).stream().map(Path::toString).toList();
  }
}
