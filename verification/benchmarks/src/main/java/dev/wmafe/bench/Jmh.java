package dev.wmafe.bench;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH result: the mean time of a call, its 99.9% interval, and the bytes that it allocates. */
record Jmh(double micros, double error, double bytes) {
  static Jmh measure(Class<?> benchmark, String method) {
    try {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.MICROSECONDS)
                      .forks(1)
                      .warmupIterations(4)
                      .warmupTime(TimeValue.seconds(1))
                      .measurementIterations(6)
                      .measurementTime(TimeValue.seconds(1))
                      .addProfiler(GCProfiler.class)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .runSingle();
      return new Jmh(
          result.getPrimaryResult().getScore(),
          result.getPrimaryResult().getScoreError(),
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(method + " failed", e);
    }
  }
}
