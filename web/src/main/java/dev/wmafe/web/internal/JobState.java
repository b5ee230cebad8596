package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How far a job has got.
 *
 * @param expected how many captures it is likely to take
 * @param summary its outcome in a sentence, once it has one
 */
public record JobState(
    long id,
    Status status,
    int captures,
    int expected,
    String summary,
    Optional<Json> result,
    Optional<AfeException> failure) {
  public enum Status {
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED
  }

  static JobState running(long id, int captures, int expected) {
    return new JobState(
        id,
        Status.RUNNING,
        captures,
        Math.max(captures, expected),
        "",
        Optional.empty(),
        Optional.empty());
  }

  JobState succeeded(Calibrated<?> result) {
    String levels =
        result.channels().stream()
            .map(
                each ->
                    Names.of(each.colour())
                        + " "
                        + Math.round(each.black())
                        + " to "
                        + Math.round(each.white()))
            .collect(Collectors.joining(", "));
    return new JobState(
        id,
        Status.SUCCEEDED,
        result.captures(),
        expected,
        "Calibrated in "
            + Numbers.count(result.captures(), "capture")
            + ": "
            + levels
            + "."
            + result.warning().map(warning -> " " + Problems.wording(warning)).orElse(""),
        Optional.of(Calibrations.report(result).json().get()),
        Optional.empty());
  }

  JobState failed(RuntimeException failure) {
    AfeException cause = Problems.causeOf(failure);
    return new JobState(
        id,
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
        .put("kind", "calibrate")
        .put("status", Names.of(status))
        .put("done", captures)
        .put("expected", expected)
        .put("summary", summary)
        .put("result", result.orElse(null))
        .put("problem", failure.map(Problems::json).orElse(null));
  }
}
