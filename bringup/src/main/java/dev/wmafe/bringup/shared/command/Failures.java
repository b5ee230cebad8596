package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.Difference;
import dev.wmafe.Finding;
import dev.wmafe.MismatchException;
import dev.wmafe.RefusedException;
import dev.wmafe.shared.text.Names;
import java.util.List;

/** How a failure looks in JSON, on the command line and in the HTTP API alike. */
public final class Failures {
  private Failures() {}

  /** Its kind, its message as {@code detail}, the rules that it breaks and what was read wrong. */
  public static Json json(AfeException failure, String detail) {
    List<Finding> findings = List.of();
    List<Difference> differences = List.of();
    // A script or a job wraps the failure to say where it happened.
    for (Throwable each = failure;
        each instanceof AfeException ours && ours.kind() == failure.kind();
        each = each.getCause()) {
      findings = each instanceof RefusedException refusal ? refusal.findings() : findings;
      differences = each instanceof MismatchException wrong ? wrong.differences() : differences;
    }
    return json(Names.of(failure.kind()), detail, findings, differences);
  }

  /** The same members for a bug, which has no kind of its own. */
  public static Json unexpected(String detail) {
    return json("unexpected", detail, List.of(), List.of());
  }

  private static Json json(
      String kind, String detail, List<Finding> findings, List<Difference> differences) {
    return new Json()
        .put("kind", kind)
        .put("detail", detail)
        .put("findings", Json.each(findings, Reports::findingJson))
        .put("differences", Json.each(differences, Reports::differenceJson));
  }
}
