package dev.wmafe.compatibility.layers;

import dev.wmafe.Field;
import dev.wmafe.chips.Chips;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds code that names a chip's field in a string, and so would not serve the next chip. */
final class FieldNames {
  /** The driver's and the simulator's descriptions of the chips, and the samples for help texts. */
  private static final Pattern MAY_NAME =
      Pattern.compile(
          "dev\\.wmafe\\.(chips\\..*|simulator\\.internal\\.chips\\..*|.*\\.command\\.Samples)");

  /** Each whole name, and each stem of a name that ends in a colour. */
  private static final Pattern NAME =
      Pattern.compile(
          Chips.all().stream()
              .flatMap(chip -> chip.fields().stream().map(Field::name))
              .map(name -> name.replaceFirst("_.*", "_\\\\w*"))
              .distinct()
              .collect(Collectors.joining("|", "\\b(?:", ")\\b")));

  /** In a sentence, CDS is the technique, which every chip has. */
  private static final Pattern TECHNIQUE = Pattern.compile("(?<= )CDS\\b(?! ?=)|^CDS (?!=)");

  private FieldNames() {}

  static List<String> outsideTheChips(Sources sources) {
    List<String> found = new ArrayList<>();
    for (SourceFile file : sources.files()) {
      if (isProduct(file) && !MAY_NAME.matcher(file.type()).matches()) {
        file.strings().stream()
            .filter(FieldNames::namesAField)
            .forEach(text -> found.add(file + " says \"" + text + "\""));
      }
    }
    Path page = sources.checkout().root().resolve("web/src/main/resources/dev/wmafe/web");
    try (Stream<Path> files = Files.isDirectory(page) ? Files.list(page) : Stream.empty()) {
      for (Path file : files.toList()) {
        Files.readAllLines(file).stream()
            .filter(FieldNames::namesAField)
            .forEach(line -> found.add(file.getFileName() + " has " + line.strip()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /** Examples are users' programs, and the rigs and benchmarks are tests. */
  private static boolean isProduct(SourceFile file) {
    return !file.isTest()
        && !List.of("examples", "rigs", "benchmarks").contains(file.module().name());
  }

  private static boolean namesAField(String text) {
    return NAME.matcher(TECHNIQUE.matcher(text).replaceAll("")).find();
  }
}
