package dev.wmafe.compatibility.layers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The layers inside {@code bringup}, lowest first, each with its packages and classes. */
enum BringupLayer {
  PROFILES_AND_WRITE_LISTS("internal.text", "Profile", "WriteList"),
  COMMANDS("shared.command", "shared.verbs"),
  SCRIPTS("shared.script", "Script");

  private final List<String> parts;

  BringupLayer(String... parts) {
    this.parts = Stream.of(parts).map("dev.wmafe.bringup."::concat).toList();
  }

  List<String> parts() {
    return parts;
  }

  static boolean isIn(SourceFile file, String part) {
    return !file.isTest() && (file.type() + ".").startsWith(part + ".");
  }

  static boolean looksUp(SourceFile from, SourceFile to) {
    return of(from)
        .flatMap(lower -> of(to).filter(upper -> upper.compareTo(lower) > 0))
        .isPresent();
  }

  private static Optional<BringupLayer> of(SourceFile file) {
    return Stream.of(values())
        .filter(layer -> layer.parts.stream().anyMatch(part -> isIn(file, part)))
        .findFirst();
  }
}
