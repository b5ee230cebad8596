package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Optional;

/**
 * How far a job has got.
 *
 * @param expected how many captures it is likely to take, or 0 if that is not known
 * @param summary its outcome in a sentence, once it has one
 * @param report what the command of the same name would print
 */
public record JobState(
    long id,
    Kind kind,
    Status status,
    int captures,
    int expected,
    String summary,
    Optional<Report> report,
    Optional<AfeException> failure) {

  public enum Kind {
    CALIBRATE,
    SELFTEST,
    REFERENCE
  }

  public enum Status {
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED
  }

  static JobState running(long id, Kind kind, int captures, int expected) {
    return new JobState(
        id,
        kind,
        Status.RUNNING,
        captures,
        expected == 0 ? 0 : Math.max(captures, expected),
        "",
        Optional.empty(),
        Optional.empty());
  }

  /** A report that did not pass is a failure, for the client that looks only at the status. */
  JobState ended(Task.Outcome outcome) {
    boolean passed = outcome.report().passed();
    return new JobState(
        id,
        kind,
        passed ? Status.SUCCEEDED : Status.FAILED,
        captures,
        expected,
        outcome.summary(),
        Optional.of(outcome.report()),
        passed
            ? Optional.empty()
            : Optional.of(new AfeException(AfeException.Kind.DEVICE, outcome.summary())));
  }

  JobState failed(RuntimeException failure) {
    AfeException cause = Problems.causeOf(failure);
    return new JobState(
        id,
        kind,
        cause.kind() == AfeException.Kind.INTERRUPTED ? Status.CANCELLED : Status.FAILED,
        captures,
        expected,
        Problems.wording(String.valueOf(cause.getMessage())),
        Optional.empty(),
        Optional.of(cause));
  }

  public Json json() {
    return new Json()
        .put("id", id)
        .put("kind", Names.of(kind))
        .put("status", Names.of(status))
        .put("done", captures)
        .put("expected", expected)
        .put("summary", summary)
        .put("report", report.map(Report::lines).orElse(List.of()))
        .put("result", report.map(each -> each.json().get()).orElse(null))
        .put("problem", failure.map(Problems::json).orElse(null));
  }
}
