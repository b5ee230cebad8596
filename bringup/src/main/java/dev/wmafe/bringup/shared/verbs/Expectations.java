package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The NAME=VALUE operands of {@code expect} and {@code wait}. */
final class Expectations {
  private record Expectation(Gauge gauge, String wanted, Predicate<Readout> holds) {}

  private final List<Expectation> all = new ArrayList<>();

  Expectations(Arguments arguments) {
    for (Map.Entry<String, String> pair : arguments.pairs(Samples.EXPECTATION)) {
      for (Gauge gauge : Gauge.named(pair.getKey(), arguments)) {
        all.add(new Expectation(gauge, pair.getValue(), gauge.test(pair.getValue())));
      }
    }
  }

  void foresee(Preflight preflight) {
    all.forEach(each -> each.gauge.foresee(preflight));
  }

  /** Reads the board once. The report passes if they all hold. */
  Report check(CommandContext context) {
    Readout readout = new Readout(context);
    List<Expectation> unmet = all.stream().filter(each -> !each.holds.test(readout)).toList();
    List<Gauge> gauges = all.stream().map(Expectation::gauge).toList();
    List<String> lines =
        unmet.isEmpty()
            ? List.of(
                gauges.stream()
                    .map(gauge -> gauge.name() + "=" + gauge.read(readout).text())
                    .collect(Collectors.joining(" ", "As expected: ", "")))
            : unmet.stream()
                .map(
                    each ->
                        "Expected "
                            + each.gauge.name()
                            + "="
                            + each.wanted
                            + ", but it is "
                            + each.gauge.read(readout).detail()
                            + ".")
                .toList();
    return readout
        .report(
            lines, gauges, json -> json.put("unmet", Json.each(unmet, each -> each.gauge.name())))
        .passedIf(unmet.isEmpty());
  }
}
