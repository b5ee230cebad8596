package dev.wmafe.bench;

import dev.wmafe.Chip;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The figures for the simulator's signal path, the decoder and calibration. */
final class ImagingFigures {
  private static final int BOARDS = 2000;
  private static final int SWEPT = 200;

  /** Calibration is tuned on lower seeds only, so that these figures are fair. */
  private static final long UNTUNED_SEED = 1_000_000;

  private static final int RUNS = 5;
  private static final long CAPTURE_BYTES = 2L << 30;

  private ImagingFigures() {}

  static void convert() {
    System.out.printf(
        "The simulator converts %.0f million samples a second%n",
        3 * SimulatorBenchmark.PIXELS / Jmh.measure(SimulatorBenchmark.class, "convert").micros());
  }

  static void decode() {
    for (String profile : List.of("wm8199-ccd", "wm8152-ccd")) {
      Path capture = Path.of("verification/benchmarks/target/capture.bin");
      Path out = Path.of("verification/benchmarks/target/pixels.npy");
      try {
        long bytes =
            writeCapture(
                ChipModel.valueOf(profile.substring(0, 6).toUpperCase(Locale.ROOT)), capture);
        ProcessBuilder afe =
            new ProcessBuilder(
                "./afe",
                "decode",
                capture.toString(),
                "--profile",
                "profiles/" + profile + ".toml",
                "--out",
                out.toString());
        afe.environment().put("AFE_JAVA_OPTS", "-Xmx128m");
        // The first run of a new jar makes its class archive, and the capture must be off to disk.
        new ProcessBuilder("sh", "-c", "./afe --version >/dev/null; sync").start().waitFor();
        ProcessBuilder copy =
            new ProcessBuilder("dd", "if=" + capture, "of=" + out, "bs=1M", "conv=fsync");
        double[] decoding = new double[RUNS];
        double[] copying = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
          copying[run] = (double) bytes / microsToWrite(copy, out);
          decoding[run] = (double) bytes / microsToWrite(afe, out);
        }
        Arrays.sort(decoding);
        Arrays.sort(copying);
        System.out.printf(
            "%s: %.1f GB of raw bytes to .npy in a 128 MB heap at %.0f MB/s (%.0f to %.0f); dd"
                + " copies at %.0f%n",
            profile,
            bytes / 1e9,
            decoding[RUNS / 2],
            decoding[0],
            decoding[RUNS - 1],
            copying[RUNS / 2]);
        Files.delete(capture);
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static double microsToWrite(ProcessBuilder command, Path out)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = command.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(said);
    }
    double micros = (double) (System.nanoTime() - start) / 1e3;
    Files.delete(out);
    return micros;
  }

  private static long writeCapture(ChipModel chip, Path file) throws IOException {
    SignalPath path = new SimulatedBoard(chip).signalPath();
    path.setPart(Part.typical(1));
    byte[] lines =
        path.drive(
                InputLine.concat(
                    Collections.nCopies(20, Sensor.ccd().withPixels(10_000).white(Sensor.ALL))),
                6)
            .words();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long written = 0; written < CAPTURE_BYTES; written += lines.length) {
        out.write(lines);
      }
    }
    return Files.size(file);
  }

  static void calibrate() {
    for (Chip<?> chip : Chips.all()) {
      List<CalibrationTrial> pairs = CalibrationTrial.of(chip, UNTUNED_SEED, BOARDS, false);
      List<CalibrationTrial> masked = CalibrationTrial.of(chip, UNTUNED_SEED, BOARDS, true);
      System.out.printf(
          "%s: %.0f%% start clipped; %.1f%% good within 6 captures (mean %.1f, most %d); with dark"
              + " pixels %.1f%% within 3; bisection %.1f%% in %d%n",
          chip,
          percent(pairs, CalibrationTrial::startedClipped),
          percent(pairs, trial -> trial.passes(6)),
          pairs.stream().mapToInt(CalibrationTrial::captures).average().orElseThrow(),
          pairs.stream().mapToInt(CalibrationTrial::captures).max().orElseThrow(),
          percent(masked, trial -> trial.passes(3)),
          percent(pairs, CalibrationTrial::bisectionGood),
          pairs.stream().mapToInt(CalibrationTrial::bisectionCaptures).max().orElseThrow());
    }
  }

  static void tolerance() {
    for (ToleranceTrial.Conditions conditions : ToleranceTrial.Conditions.ALL) {
      List<ToleranceTrial> trials =
          Chips.all().stream()
              .flatMap(chip -> ToleranceTrial.of(chip, UNTUNED_SEED, SWEPT, conditions).stream())
              .toList();
      System.out.printf(
          "%s: %s; mean %.1f captures a success%n",
          conditions,
          new TreeMap<>(
              trials.stream()
                  .collect(Collectors.groupingBy(ToleranceTrial::outcome, Collectors.counting()))),
          trials.stream()
              .mapToInt(ToleranceTrial::captures)
              .filter(captures -> captures > 0)
              .average()
              .orElse(0));
    }
  }

  private static double percent(List<CalibrationTrial> trials, Predicate<CalibrationTrial> counts) {
    return 100.0 * (double) trials.stream().filter(counts).count() / trials.size();
  }
}
