package dev.wmafe.compatibility.layers;

import dev.wmafe.compatibility.MavenModule;
import java.util.List;
import java.util.Set;

/**
 * What the rules need to know of one Java file.
 *
 * @param type the full name of its class
 * @param names every name in its imports and code, whether simple or dotted
 * @param strings its string literals, with those that are joined by + as one
 */
record SourceFile(
    MavenModule module, boolean isTest, String type, Set<String> names, List<String> strings) {

  String packageName() {
    return type.substring(0, Math.max(0, type.lastIndexOf('.')));
  }

  /** Whether it is in a package called {@code word}, or in one below that. */
  boolean isUnder(String word) {
    return List.of(packageName().split("\\.", -1)).contains(word);
  }

  @Override
  public String toString() {
    return type + " (" + module.name() + (isTest ? ", test)" : ")");
  }
}
