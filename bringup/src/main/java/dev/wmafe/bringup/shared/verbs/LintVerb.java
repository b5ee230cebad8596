package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** {@code afe lint}. */
final class LintVerb implements Verb {
  @Override
  public String name() {
    return "lint";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Check profiles against the datasheet's rules. Needs no port.",
            "The exit status is 1 if there is an error; warnings alone leave it 0.")
        .operands("FILE", 1, Syntax.ANY_NUMBER, "TOML profiles.")
        .with(ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    Clocks clocks = ClockOptions.of(arguments);
    List<ProfileOperand> operands =
        IntStream.range(0, arguments.operands().size())
            .mapToObj(index -> new ProfileOperand(arguments, index, arguments.namedChip()))
            .toList();
    return context -> lint(operands, clocks);
  }

  private static Report lint(List<ProfileOperand> operands, Clocks clocks) {
    List<String> lines = new ArrayList<>();
    List<Json> rows = new ArrayList<>();
    boolean passed = true;
    for (ProfileOperand operand : operands) {
      Profile<?> profile = operand.get();
      List<Finding> findings = profile.findings(clocks.orElse(profile.clocks()));
      for (Finding finding : findings) {
        lines.add(operand.place(profile, finding) + finding);
        rows.add(
            Reports.findingJson(finding)
                .put("file", operand.path.toString())
                .put("line", profile.lineOf(finding)));
        passed &= !finding.isError();
      }
      if (findings.isEmpty()) {
        lines.add(
            operand.path
                + ": no problems for the "
                + profile.chip()
                + (clocks.orElse(profile.clocks()).equals(Clocks.UNKNOWN)
                    ? "; with no [clock], the clock rules were not checked."
                    : "."));
      }
    }
    return Report.of(lines, () -> new Json().put("findings", rows)).passedIf(passed);
  }
}
