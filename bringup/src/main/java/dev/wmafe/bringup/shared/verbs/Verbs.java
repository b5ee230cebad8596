package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.CommandGroup;
import java.util.List;
import java.util.stream.Stream;

/** The commands that the command line and scripts share. */
public final class Verbs {
  private Verbs() {}

  /** In the order that help lists them. */
  public static List<CommandGroup> shared() {
    return List.of(
        new CommandGroup(
            "The bridge and the board", List.of(new ListVerb(), new DoctorVerb(), new GpioVerb())),
        new CommandGroup(
            "Registers",
            List.of(
                new DescribeVerb(),
                new ResetVerb(),
                new SetVerb(),
                new GetVerb(),
                new DumpVerb(),
                new WriteVerb(),
                new ReadVerb(),
                new ModeVerb(),
                new ExpectVerb(),
                new CheckVerb(),
                new RestoreVerb())),
        new CommandGroup(
            "Profiles and write lists",
            List.of(
                new ApplyVerb(),
                new SaveVerb(),
                new DiffVerb(),
                new LintVerb(),
                new ExportVerb(),
                new ReplayVerb(),
                new ExplainVerb())),
        new CommandGroup(
            "Volts and pixels",
            List.of(
                new PredictVerb(),
                new SolveVerb(),
                new CalibrateVerb(),
                new CaptureVerb(),
                new SelftestVerb(),
                new DecodeVerb(),
                new CorrectVerb(),
                new StatsVerb(),
                new MeasureVerb())));
  }

  public static List<CommandGroup> inScripts() {
    CommandGroup own =
        new CommandGroup(
            "Only in scripts and the shell (let, include, for and finally: only in scripts)",
            List.of(new SleepVerb(), new WaitVerb(), new LogVerb(), new EchoVerb()));
    return Stream.concat(shared().stream(), Stream.of(own)).toList();
  }
}
