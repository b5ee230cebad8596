package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Diagnosis;
import dev.wmafe.bringup.Doctor;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code afe doctor}. */
final class DoctorVerb implements Verb {
  private static final Syntax.Option DVDD2 =
      new Syntax.Option(
          "--dvdd2", "VOLTS", "The chip's I/O supply, such as 3.3V, if there is no level shifter.");

  @Override
  public String name() {
    return "doctor";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Find out why a board is silent, from USB to silicon.",
            "It stops at the first fault, with exit status 3. Bit patterns go through the red"
                + " offset, and every register is left as it was.")
        .with(DVDD2);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    Doctor doctor =
        arguments
            .option(DVDD2, Voltage::parse)
            .map(Doctor.of(chip)::withDvdd2)
            .orElse(Doctor.of(chip));
    return Step.of(
        Preflight::postponeReadingTheChip,
        context -> {
          Diagnosis diagnosis =
              context.board().lendTransport(doctor::examine, found -> found.fault().isEmpty());
          return report(chip, unlessSilencedOnPurpose(diagnosis, context, chip));
        });
  }

  /** SDO floats high while the last good state has the outputs off, and that is no fault. */
  private static Diagnosis unlessSilencedOnPurpose(
      Diagnosis diagnosis, CommandContext context, Chip<?> chip) {
    if (!new Setup<>(chip.defaults()).has(Role.OUTPUTS_OFF)
        || diagnosis
            .fault()
            .filter(fault -> fault.cause() == Diagnosis.Cause.OEB_HIGH_OR_SDO_STUCK_HIGH)
            .isEmpty()
        || !context.registers(chip).areOutputsOff()) {
      return diagnosis;
    }
    List<String> unknown = new ArrayList<>(diagnosis.unknown());
    unknown.add(
        "Anything about the chip: "
            + context.registers(chip).whyNoReadBack()
            + ". Turn that off, and try again.");
    return new Diagnosis(diagnosis.passed(), Optional.empty(), Optional.empty(), unknown);
  }

  private static Report report(Chip<?> chip, Diagnosis diagnosis) {
    List<String> lines = new ArrayList<>();
    diagnosis.passed().forEach(check -> lines.add("ok       " + check));
    diagnosis.unknown().forEach(what -> lines.add("unknown  " + Wording.forCommands(what)));
    diagnosis
        .fault()
        .ifPresent(
            fault ->
                ("FAULT    " + Wording.forCommands(fault.message()).replace("\n", "\n         "))
                    .lines()
                    .forEach(lines::add));
    Report report =
        Report.of(
            lines,
            () ->
                Json.about(chip)
                    .put("passed", diagnosis.passed())
                    .put(
                        "fault",
                        diagnosis
                            .fault()
                            .map(
                                fault ->
                                    new Json()
                                        .put("cause", Names.of(fault.cause()))
                                        .put("message", Wording.forCommands(fault.message())))
                            .orElse(null))
                    .put(
                        "fastest_clean_sck_hz",
                        diagnosis
                            .fastestCleanSck()
                            .map(rate -> Math.round(rate.hertz()))
                            .orElse(null))
                    .put("unknown", Json.each(diagnosis.unknown(), Wording::forCommands)));
    return diagnosis.fault().isPresent() ? report.withStatus(Report.HARDWARE_FAILED) : report;
  }
}
