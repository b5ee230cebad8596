package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.shared.rules.Guard;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A profile that a command names. It is read at once, unless an earlier line is yet to save it. */
final class ProfileOperand {
  final Path path;
  private final Optional<Chip<?>> chip;
  private final @Nullable Profile<?> profile;

  ProfileOperand(Arguments arguments, int index, Optional<Chip<?>> chip) {
    this(arguments, arguments.operands().get(index), chip);
  }

  ProfileOperand(Arguments arguments, String name, Optional<Chip<?>> chip) {
    this.chip = chip;
    if (name.equals(Pipes.NAME)) {
      path = Path.of("stdin");
      Source source = Source.read(path.toString(), arguments.pipes().claimInput());
      profile = forTheChip(Profile.parse(source.name(), source.text()));
      return;
    }
    path = arguments.path(name);
    profile = arguments.savedEarlier().contains(Preflight.key(path)) ? null : read();
  }

  /** A profile that has been read from {@code path}. */
  ProfileOperand(Path path, Profile<?> read, Optional<Chip<?>> chip) {
    this.path = path;
    this.chip = chip;
    profile = forTheChip(read);
  }

  /** Stands for a profile that is in no file. */
  ProfileOperand(Profile<?> profile) {
    this.profile = profile;
    chip = Optional.empty();
    path = Path.of("");
  }

  Profile<?> get() {
    return profile != null ? profile : read();
  }

  Optional<Profile<?>> foresee(Preflight preflight) {
    return profile != null
        ? Optional.of(profile)
        : preflight.savedProfile(path).map(this::forTheChip);
  }

  /** A finding with the file and line that it is about. */
  String place(Profile<?> read, Finding finding) {
    return Source.place(path.toString(), read.lineOf(finding));
  }

  void refuseErrors(Profile<?> read, Clocks clocks) {
    List<Finding> errors = read.state().errors(clocks);
    Guard.refuse(
        errors, errors.stream().map(error -> place(read, error) + error.message()).toList());
  }

  private Profile<?> read() {
    return forTheChip(Profile.read(path));
  }

  private Profile<?> forTheChip(Profile<?> read) {
    return chip.isPresent() ? read.forChip(chip.get()) : read;
  }
}
