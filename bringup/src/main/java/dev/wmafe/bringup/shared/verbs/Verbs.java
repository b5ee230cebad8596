package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;
import java.util.stream.Stream;

/** The commands that the command line and scripts share. */
public final class Verbs {
  private Verbs() {}

  /** In the order that help lists them. */
  public static List<Verb> shared() {
    return List.of(
        new ListVerb(),
        new DoctorVerb(),
        new DescribeVerb(),
        new ResetVerb(),
        new SetVerb(),
        new GetVerb(),
        new DumpVerb(),
        new WriteVerb(),
        new ReadVerb(),
        new ModeVerb(),
        new ApplyVerb(),
        new SaveVerb(),
        new DiffVerb(),
        new LintVerb(),
        new ExportVerb(),
        new ReplayVerb(),
        new ExplainVerb(),
        new PredictVerb(),
        new SolveVerb(),
        new CalibrateVerb(),
        new DecodeVerb(),
        new StatsVerb(),
        new CheckVerb(),
        new RestoreVerb(),
        new ExpectVerb(),
        new GpioVerb());
  }

  public static List<Verb> inScripts() {
    return Stream.concat(shared().stream(), Stream.of(new SleepVerb(), new EchoVerb())).toList();
  }
}
