package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Difference;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.SetUpOperand.OfProfile;
import dev.wmafe.bringup.shared.verbs.SetUpOperand.OfWrites;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code afe diff}. */
final class DiffVerb implements Verb {
  @Override
  public String name() {
    return "diff";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Compare a profile, write list or capture with the chip or with another, field by"
                + " field.",
            "The exit status is 1 if they differ, or if a capture is in doubt or has broken"
                + " timing.")
        .operands("FILE", 1, 2, "One or two profiles, write lists or captures of SCK, SDI and SEN.")
        .with(ReplayVerb.RADIX, ReplayVerb.FUNCTION, ImagingOptions.CHANNELS);
  }

  @Override
  public Step parse(Arguments arguments) {
    List<SetUpOperand> files =
        SetUpOperand.readAll(
            arguments, arguments.operands().size() == 1 ? arguments.namedChip() : Optional.empty());
    return Step.of(
        preflight -> foresee(preflight, files, arguments),
        context ->
            compare(
                context,
                files,
                chip(files, arguments, operand -> Optional.of(operand.get())).orElseThrow()));
  }

  private static void foresee(Preflight preflight, List<SetUpOperand> files, Arguments arguments) {
    Optional<Chip<?>> chip = chip(files, arguments, operand -> operand.foresee(preflight));
    if (files.size() == 1) {
      chip.ifPresent(preflight::requireReading);
    }
  }

  /**
   * The chip that all the files are for, unless a profile cannot be had yet. Two profiles say it
   * themselves, whatever chip is named.
   */
  private static Optional<Chip<?>> chip(
      List<SetUpOperand> files,
      Arguments arguments,
      Function<ProfileOperand, Optional<Profile<?>>> read) {
    List<ProfileOperand> profiles =
        files.stream()
            .filter(OfProfile.class::isInstance)
            .map(file -> ((OfProfile) file).operand())
            .toList();
    if (profiles.isEmpty()) {
      return Optional.of(arguments.chip());
    }
    Optional<Chip<?>> chip = profiles.size() == 2 ? Optional.empty() : arguments.namedChip();
    for (ProfileOperand operand : profiles) {
      Optional<Profile<?>> profile = read.apply(operand);
      if (profile.isEmpty()) {
        return Optional.empty();
      }
      chip = Optional.of(profile.get().forChip(chip.orElse(profile.get().chip())).chip());
    }
    return chip;
  }

  private static <C> Report compare(
      CommandContext context, List<SetUpOperand> files, Chip<C> chip) {
    DiffSide<C> from = side(files.get(0), chip);
    if (files.size() == 2) {
      return report(from, side(files.get(1), chip));
    }
    Registers<C> registers = context.registers(chip);
    return report(from, DiffSide.ofBoard(Reports.source(registers), registers.read()));
  }

  private static <C> DiffSide<C> side(SetUpOperand file, Chip<C> chip) {
    return file instanceof OfProfile profile
        ? DiffSide.of(profile.operand().path.toString(), profile.operand().get().forChip(chip))
        : DiffSide.of(((OfWrites) file).writes(), chip);
  }

  private static <C> Report report(DiffSide<C> from, DiffSide<C> to) {
    List<Difference> differences = from.state.differences(to.state);
    Report plain = Reports.differences(from.state.chip(), differences, from.name, to.name);
    // The board cannot be asked what was written outside the map.
    List<Integer> outside =
        Stream.concat(from.undocumented.keySet().stream(), to.undocumented.keySet().stream())
            .filter(at -> !to.isBoard() && !from.undocumentedAt(at).equals(to.undocumentedAt(at)))
            .distinct()
            .sorted()
            .toList();
    boolean certain = from.isCertain() && to.isCertain();
    boolean inDoubt = from.isInDoubt() || to.isInDoubt();
    List<String> lines = new ArrayList<>(from.remarks(to));
    lines.addAll(to.remarks(from));
    if (certain || !differences.isEmpty()) {
      lines.addAll(plain.lines());
    }
    for (int address : outside) {
      lines.add(
          Numbers.hex(address)
              + " differs: "
              + written(from, address)
              + ", and "
              + written(to, address)
              + ".");
    }
    restingOnDefaults(from, differences).ifPresent(lines::add);
    restingOnDefaults(to, differences).ifPresent(lines::add);
    if (!certain && differences.isEmpty() && outside.isEmpty()) {
      lines.add(agreement(from, to, inDoubt));
    }
    Iterable<Object> outsideJson =
        Json.each(
            outside,
            address ->
                new Json()
                    .put("address", address)
                    .put("from", from.undocumented.get(address))
                    .put("to", to.undocumented.get(address)));
    return Report.of(
            lines,
            () ->
                plain
                    .json()
                    .get()
                    .put("undocumented", outsideJson)
                    .put("complete", certain)
                    .put("sides", List.of(from.json(), to.json())))
        .passedIf(differences.isEmpty() && outside.isEmpty() && !inDoubt);
  }

  private static String written(DiffSide<?> side, int address) {
    return side.name
        + side.undocumentedAt(address)
            .map(value -> " writes " + Numbers.hex(value))
            .orElse(" does not write it");
  }

  private static Optional<String> restingOnDefaults(DiffSide<?> side, List<Difference> all) {
    String addresses =
        all.stream()
            .map(difference -> difference.register().address())
            .filter(side.assumed::contains)
            .map(Numbers::hex)
            .collect(Collectors.joining(", "));
    return addresses.isEmpty()
        ? Optional.empty()
        : Optional.of(side.name + " does not write " + addresses + ": the default is shown.");
  }

  private static String agreement(DiffSide<?> from, DiffSide<?> to, boolean inDoubt) {
    if (inDoubt) {
      return "The frames that were decoded agree, but the chip may have been given something else.";
    }
    long assumed = Stream.concat(from.assumed.stream(), to.assumed.stream()).distinct().count();
    return assumed == 0
        ? "The registers agree, subject to the remarks above."
        : "What was written agrees"
            + (from.hasFindings() || to.hasFindings() ? ", subject to the remarks above" : "")
            + ". For "
            + Numbers.count(assumed, "register")
            + ", agreement is only assumed.";
  }
}
