package dev.wmafe.cli.internal;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.script.LineParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What could come next on a line of the shell. */
final class Completions {
  private Completions() {}

  /** Candidates for {@code word}, after the words {@code before} it. The editor filters them. */
  static List<String> of(LineParser parser, List<String> before, String word) {
    if (before.isEmpty() || before.equals(List.of("help"))) {
      return Stream.concat(parser.verbs().stream().map(Verb::name), Stream.of("help", "exit"))
          .toList();
    }
    Optional<Syntax> found =
        parser.verbs().stream()
            .filter(verb -> verb.name().equalsIgnoreCase(before.get(0)))
            .map(Verb::syntax)
            .findFirst();
    if (found.isEmpty()) {
      return List.of();
    }
    Syntax syntax = found.get();
    if (word.startsWith("-")) {
      return Stream.concat(
              syntax.options().stream().map(Syntax.Option::name),
              Stream.of(CommonOptions.FORCE.name()))
          .toList();
    }
    String label =
        syntax.options().stream()
            .filter(
                option -> !option.isFlag() && option.name().equals(before.get(before.size() - 1)))
            .map(Syntax.Option::label)
            .findFirst()
            .orElse(syntax.operands().label());
    return switch (label) {
      case "FILE" -> files(word);
      case "FILE NAME" -> before.size() == 1 ? files(word) : fields(parser);
      case "FIELD" -> fields(parser);
      case "FIELD=VALUE", "NAME=VALUE", "NAME=VALUE timeout TIME" ->
          parser.chip().map(chip -> settings(chip, word)).orElse(List.of());
      default -> label.matches("[\\w|]+\\|\\w+") ? List.of(label.split("\\|", -1)) : List.of();
    };
  }

  private static List<String> fields(LineParser parser) {
    return parser
        .chip()
        .map(chip -> chip.fields().stream().map(Field::name).toList())
        .orElse(List.of());
  }

  private static List<String> settings(Chip<?> chip, String word) {
    if (!word.contains("=")) {
      return chip.fields().stream().map(field -> field + "=").toList();
    }
    String name = word.substring(0, word.indexOf('='));
    Class<?> type = chip.findField(name).<Class<?>>map(Field::type).orElse(Object.class);
    Object[] values =
        type == Boolean.class
            ? new Object[] {true, false}
            : type.isEnum() ? type.getEnumConstants() : new Object[0];
    return Arrays.stream(values)
        .map(value -> name + "=" + value.toString().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    try (Stream<Path> entries = Files.list(Path.of(folder.isEmpty() ? "." : folder))) {
      return entries
          .map(entry -> folder + entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
          .toList();
    } catch (IOException | InvalidPathException noSuchFolder) {
      return List.of();
    }
  }
}
