package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.SetUpOperand.OfProfile;
import dev.wmafe.bringup.shared.verbs.SetUpOperand.OfWrites;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code afe lint}. */
final class LintVerb implements Verb {
  @Override
  public String name() {
    return "lint";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Check profiles, write lists or captures against the datasheet's rules. Needs no port.",
            "The exit status is 1 if there is an error; warnings alone leave it 0.")
        .operands(
            "FILE",
            1,
            Syntax.ANY_NUMBER,
            "TOML profiles or, with --chip, write lists and captures of SCK, SDI and SEN.")
        .with(
            ClockOptions.MCLK,
            ClockOptions.PIXEL_RATE,
            ReplayVerb.RADIX,
            ReplayVerb.FUNCTION,
            ImagingOptions.CHANNELS);
  }

  @Override
  public Step parse(Arguments arguments) {
    Clocks clocks = ClockOptions.of(arguments);
    List<SetUpOperand> files = SetUpOperand.readAll(arguments, arguments.namedChip());
    Optional<Chip<?>> chip =
        files.stream().anyMatch(OfWrites.class::isInstance)
            ? Optional.of(arguments.chip())
            : Optional.empty();
    return context -> {
      Results results = new Results();
      for (SetUpOperand file : files) {
        if (file instanceof OfProfile profile) {
          results.lint(profile.operand(), clocks);
        } else {
          results.lint(((OfWrites) file).writes(), chip.orElseThrow(), clocks);
        }
      }
      return Report.of(
              results.lines,
              () -> new Json().put("findings", results.rows).put("captures", results.captures))
          .passedIf(results.passed);
    };
  }

  /** What has been found in the files so far. */
  private static final class Results {
    final List<String> lines = new ArrayList<>();
    final List<Json> rows = new ArrayList<>();
    final List<Json> captures = new ArrayList<>();
    boolean passed = true;

    void lint(ProfileOperand operand, Clocks given) {
      Profile<?> profile = operand.get();
      Clocks clocks = given.orElse(profile.clocks());
      List<Finding> findings = profile.findings(clocks);
      for (Finding finding : findings) {
        add(operand.path.toString(), profile.lineOf(finding), 0, finding);
      }
      if (findings.isEmpty()) {
        lines.add(
            operand.path
                + ": no problems for the "
                + profile.chip()
                + (clocks.equals(Clocks.UNKNOWN)
                    ? "; with no [clock], the clock rules were not checked."
                    : "."));
      }
    }

    void lint(Writes list, Chip<?> chip, Clocks clocks) {
      String start = Source.place(list.name(), 0);
      list.extract().ifPresent(taken -> lines.add(start + taken));
      int before = rows.size();
      lintEachWrite(list, chip);
      chip.defaults()
          .after(list.writes())
          .findings(clocks)
          .forEach(finding -> add(list.name(), 0, 0, finding));
      list.wireFindings(chip).forEach(finding -> add(list.name(), 0, 0, finding));
      Optional<SerialReport> serial = list.serial(chip);
      serial.ifPresent(report -> captures.add(report.json().put("file", list.name())));
      serial.flatMap(SerialReport::padding).ifPresent(note -> lines.add(start + note));
      Optional<String> unchecked = serial.flatMap(SerialReport::unchecked);
      serial.flatMap(SerialReport::coverage).ifPresent(note -> lines.add(start + note));
      if (rows.size() == before) {
        lines.add(
            start
                + (unchecked.isPresent() ? "the rest suits the " : "no problems for the ")
                + chip
                + (chip.overwritesEverything(list.writes()) ? "" : ", starting from its defaults")
                + (clocks.equals(Clocks.UNKNOWN)
                    ? "; with no --mclk or --pixel-rate, the clock rules were not checked."
                    : "."));
      }
    }

    /** A write that is repeated is reported once, as a list can have millions. */
    private void lintEachWrite(Writes list, Chip<?> chip) {
      Set<Frame.Write> seen = new HashSet<>();
      boolean captured = list.trace().isPresent();
      for (int index = 0; index < list.writes().size(); index++) {
        Frame.Write write = list.writes().get(index);
        if (seen.add(write)) {
          int number = list.number().applyAsInt(index);
          for (Finding finding : chip.check(write)) {
            add(list.name(), captured ? 0 : number, captured ? number : 0, finding);
          }
        }
      }
    }

    /** A line or frame of 0 is none. */
    private void add(String file, int line, int frame, Finding finding) {
      lines.add(Source.place(file, line) + (frame > 0 ? "frame " + frame + ": " : "") + finding);
      Json row = Reports.findingJson(finding).put("file", file).put("line", line);
      rows.add(frame > 0 ? row.put("frame", frame) : row);
      passed &= !finding.isError();
    }
  }
}
