package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.files.TextFile;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A file that sets a chip up: a profile, a write list or a capture, as its content shows. */
sealed interface SetUpOperand {
  Pattern PROFILE_KEY = Pattern.compile("[ \t]*+[\"']?chip[\"']?[ \t]*+=");
  Pattern PROFILE_TABLE =
      Pattern.compile("[ \t]*+\\[[ \t]*+(?:fields|registers|clock)[ \t]*+][ \t]*+(?:#|$)");

  record OfProfile(ProfileOperand operand) implements SetUpOperand {}

  record OfWrites(Writes writes) implements SetUpOperand {}

  /** Reads every operand. A profile must be for {@code chip}, if there is one. */
  static List<SetUpOperand> readAll(Arguments arguments, Optional<Chip<?>> chip) {
    List<SetUpOperand> all = new ArrayList<>();
    arguments.operands().forEach(name -> all.add(read(arguments, name, chip)));
    List<Writes> lists =
        all.stream()
            .filter(OfWrites.class::isInstance)
            .map(each -> ((OfWrites) each).writes)
            .toList();
    if (lists.stream().allMatch(list -> list.trace().isPresent())) {
      refuse(arguments, ReplayVerb.FUNCTION, "write list");
    }
    if (lists.stream().noneMatch(list -> list.trace().isPresent())) {
      refuse(arguments, ImagingOptions.CHANNELS, "logic capture");
    }
    return all;
  }

  private static void refuse(Arguments arguments, Syntax.Option option, String kind) {
    if (arguments.has(option)) {
      throw AfeException.invalid(
          "No file here is a " + kind + ". Leave out " + option.name() + ".");
    }
  }

  private static SetUpOperand read(Arguments arguments, String name, Optional<Chip<?>> chip) {
    boolean piped = name.equals(Pipes.NAME);
    if (!piped && arguments.savedEarlier().contains(Preflight.key(arguments.path(name)))) {
      return new OfProfile(new ProfileOperand(arguments, name, chip));
    }
    try (Input input = arguments.input(name).get()) {
      if (!startsAProfile(input)
          && LogicCaptures.isLogic(input, ImagingOptions.channels(arguments))) {
        return new OfWrites(Writes.ofCapture(input, ImagingOptions.channels(arguments)));
      }
      Source source = Source.read(input.name(), input.stream(done -> {}));
      Path path = piped ? Path.of(input.name()) : arguments.path(name);
      Supplier<SetUpOperand> asProfile =
          () ->
              new OfProfile(
                  new ProfileOperand(path, Profile.parse(source.name(), source.text()), chip));
      Supplier<SetUpOperand> asList = () -> new OfWrites(Writes.ofList(source, arguments));
      if (hasLine(source, PROFILE_TABLE)) {
        return asProfile.get();
      }
      // Code may set a variable called chip. The name decides only whose complaint is shown.
      return hasLine(source, PROFILE_KEY) || input.extension().equals("toml")
          ? either(asProfile, asList)
          : either(asList, asProfile);
    }
  }

  /** A profile's comments may name the pins as a capture's header does. */
  private static boolean startsAProfile(Input input) {
    try (BufferedReader head = TextFile.reader(new ByteArrayInputStream(input.head()))) {
      return head.lines().anyMatch(line -> PROFILE_KEY.matcher(line).lookingAt());
    } catch (IOException e) {
      throw input.failure(e);
    }
  }

  private static boolean hasLine(Source source, Pattern start) {
    return source.text().lines().anyMatch(line -> start.matcher(line).lookingAt());
  }

  private static SetUpOperand either(Supplier<SetUpOperand> likely, Supplier<SetUpOperand> other) {
    try {
      return likely.get();
    } catch (AfeException failure) {
      try {
        return other.get();
      } catch (AfeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
        throw failure;
      }
    }
  }
}
