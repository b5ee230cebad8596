package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** {@code wait}, in scripts. */
final class WaitVerb implements Verb {
  private static final Duration BETWEEN_READINGS = Duration.ofMillis(5);

  @Override
  public String name() {
    return "wait";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Read fields and pins until they hold these values, or fail.",
            "Example: wait D7=1 timeout 2s. The timeout may be up to an hour.")
        .operands("NAME=VALUE timeout TIME", 1, Syntax.ANY_NUMBER, "The values are as for expect.");
  }

  @Override
  public Step parse(Arguments arguments) {
    List<String> words = arguments.operands();
    int keyword = words.size() - 1;
    while (keyword >= 0 && !words.get(keyword).equalsIgnoreCase("timeout")) {
      keyword--;
    }
    if (keyword < 1 || keyword == words.size() - 1) {
      throw AfeException.invalid(
          "wait needs what to wait for and then a timeout, as in wait D7=1 timeout 2s. For a plain"
              + " pause, use sleep.");
    }
    List<String> time = words.subList(keyword + 1, words.size());
    Duration timeout = SleepVerb.time(time, "A wait");
    Expectations expectations = new Expectations(arguments.withOperands(words.subList(0, keyword)));
    return Step.of(
        preflight -> {
          preflight.postponeReadingTheChip();
          expectations.foresee(preflight);
        },
        context -> await(context, expectations, timeout, String.join("", time)));
  }

  private static Report await(
      CommandContext context, Expectations expectations, Duration timeout, String typed) {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (true) {
      // The last reading begins after the deadline, so a slow bridge shortens no wait.
      long left = deadline - System.nanoTime();
      Report report = expectations.check(context);
      if (report.passed()) {
        return report;
      }
      if (left <= 0) {
        List<String> lines = new ArrayList<>(List.of("Gave up after " + typed + "."));
        lines.addAll(report.lines());
        return Report.of(lines, report.json()).passedIf(false);
      }
      context.stop().pause(Duration.ofNanos(Math.min(left, BETWEEN_READINGS.toNanos())));
    }
  }
}
