package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Setting;
import dev.wmafe.WriteOption;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Names;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What one command was given.
 *
 * @param options values by option name; a flag's value is empty
 * @param chosenChip the chip from --chip or the script, if any; it may have no map
 * @param folder what relative paths are relative to
 * @param pipes what a file named {@code -} stands for
 * @param savedEarlier the files that earlier lines of the script will save
 * @param loop the variables of the loops that the line is in, outermost first
 */
public record Arguments(
    List<String> operands,
    Map<String, String> options,
    Optional<Chip<?>> chosenChip,
    Path folder,
    Pipes pipes,
    Set<Path> savedEarlier,
    Map<String, String> loop) {

  /** For a command that is in no loop. */
  public Arguments(
      List<String> operands,
      Map<String, String> options,
      Optional<Chip<?>> chosenChip,
      Path folder,
      Pipes pipes,
      Set<Path> savedEarlier) {
    this(operands, options, chosenChip, folder, pipes, savedEarlier, Map.of());
  }

  /** The same, with only these operands. */
  public Arguments withOperands(List<String> some) {
    return new Arguments(some, options, chosenChip, folder, pipes, savedEarlier, loop);
  }

  /** Each value of an option that repeats. */
  public List<String> values(Syntax.Option option) {
    String joined = options.get(option.name());
    return joined == null ? List.of() : List.of(joined.split(Syntax.Option.BETWEEN_VALUES, -1));
  }

  /** The chosen chip, if any, for a command that needs its map. */
  public Optional<Chip<?>> namedChip() {
    chosenChip.ifPresent(Guard::requireMap);
    return chosenChip;
  }

  /** The generic chip, if that was chosen. Only a command that needs no map asks. */
  public Optional<Chip<?>> genericChip() {
    return chosenChip.filter(chip -> !chip.hasMap());
  }

  /** The chip, for a command that needs one with a map. */
  public Chip<?> chip() {
    return namedChip()
        .orElseThrow(
            () ->
                AfeException.invalid(
                    "Say which chip with --chip or AFE_CHIP: "
                        + Chips.all().stream().map(Chip::name).collect(Collectors.joining(", "))
                        + ", or generic for another part."));
  }

  public boolean has(Syntax.Option option) {
    return options.containsKey(option.name());
  }

  /** An option's value, with the option's name put before any complaint about it. */
  public <T> Optional<T> option(Syntax.Option option, Function<String, T> parser) {
    try {
      return Optional.ofNullable(options.get(option.name())).map(parser);
    } catch (AfeException e) {
      throw new AfeException(e.kind(), option.name() + ": " + e.getMessage(), e);
    }
  }

  public <E extends Enum<E>> Optional<E> choice(Syntax.Option option, E[] constants) {
    return option(option, text -> Names.choose(text, List.of(constants), "one of its values"));
  }

  public boolean isForced() {
    return has(CommonOptions.FORCE);
  }

  public WriteOption[] writeOptions() {
    List<WriteOption> chosen = new ArrayList<>();
    if (isForced()) {
      chosen.add(WriteOption.FORCE);
    }
    if (has(Syntax.NO_VERIFY)) {
      chosen.add(WriteOption.NO_VERIFY);
    }
    return chosen.toArray(new WriteOption[0]);
  }

  public Path path(String name) {
    return folder.resolve(Names.path(name));
  }

  /** Opens a file to be read, when asked to. Standard input is claimed at once. */
  public Supplier<Input> input(String name) {
    if (name.equals(Pipes.NAME)) {
      InputStream in = pipes.claimInput();
      return () -> Input.of("stdin", in);
    }
    Path file = path(name);
    return () -> Input.open(file);
  }

  /** A file to be written. */
  public Destination output(String name) {
    return name.equals(Pipes.NAME) ? Destination.standardOutput(pipes) : Destination.at(path(name));
  }

  /** The operands as NAME=VALUE pairs. Spaces around the sign, and before a unit, are allowed. */
  public List<Map.Entry<String, String>> pairs(String example) {
    List<String> joined = new ArrayList<>();
    for (String word : operands) {
      int last = joined.size() - 1;
      if (last >= 0
          && (word.startsWith("=")
              || joined.get(last).endsWith("=")
              || word.matches("(?i)x|dB|m?V"))) {
        joined.set(last, joined.get(last) + word);
      } else {
        joined.add(word);
      }
    }
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (String word : joined) {
      int equals = word.indexOf('=');
      if (equals < 1 || equals == word.length() - 1) {
        throw AfeException.invalid(
            Names.quote(word)
                + " needs a name, an equals sign and a value, as in "
                + example
                + ".");
      }
      pairs.add(Map.entry(word.substring(0, equals).strip(), word.substring(equals + 1).strip()));
    }
    return pairs;
  }

  /** The operands as settings of this chip. */
  public <C> List<Setting<? super C>> settings(Chip<C> chip) {
    List<Setting<? super C>> settings = new ArrayList<>();
    for (Map.Entry<String, String> pair : pairs(Samples.SETTING)) {
      settings.add(chip.parse(pair.getKey(), pair.getValue()));
    }
    return settings;
  }
}
