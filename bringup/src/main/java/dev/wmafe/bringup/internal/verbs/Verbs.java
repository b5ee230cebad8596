package dev.wmafe.bringup.internal.verbs;

import dev.wmafe.bringup.internal.command.Verb;
import java.util.List;

/** The commands that the command line and scripts share. */
public final class Verbs {
  private Verbs() {}

  /** In the order that help lists them. */
  public static List<Verb> shared() {
    return List.of(
        new ListVerb(),
        new DescribeVerb(),
        new ResetVerb(),
        new SetVerb(),
        new GetVerb(),
        new DumpVerb(),
        new WriteVerb(),
        new ReadVerb(),
        new GpioVerb());
  }
}
