package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Quantity;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** {@code sleep}, in scripts. */
final class SleepVerb implements Verb {
  private static final double LONGEST_SECONDS = 3600;

  @Override
  public String name() {
    return "sleep";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Wait, for up to an hour.").operands("TIME", 1, 2, "Such as 10ms or 2s.");
  }

  @Override
  public Step parse(Arguments arguments) {
    Duration time = time(arguments.operands(), "A sleep");
    return Step.of(
        Preflight::postponeReadingTheChip,
        context -> {
          context.stop().pause(time);
          return Report.NOTHING;
        });
  }

  /** Reads a time of up to an hour. {@code what} starts a sentence. */
  static Duration time(List<String> words, String what) {
    Quantity time =
        Quantity.parse(
            String.join(" ", words), "a time, such as 500us, 10ms or 2s", "us", "ms", "s");
    double seconds = time.number() / Map.of("us", 1e6, "ms", 1e3).getOrDefault(time.unit(), 1.0);
    if (seconds < 0 || seconds > LONGEST_SECONDS) {
      throw AfeException.invalid(what + " lasts from 0s to 3600s. Change it.");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }
}
