package dev.wmafe.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** How long afe takes over a large file, beside the program that people would otherwise use. */
final class ReaderFigures {
  private static final int RUNS = 11;
  private static final long BYTES = 50_000_000;
  private static final Path FOLDER = Path.of("verification/benchmarks/target");

  private ReaderFigures() {}

  static void readers() {
    try {
      String pixels = repeat("pixels.csv", "red,green,blue", pixelRows());
      compare(
          "stats on a table of pixels, against NumPy's loadtxt",
          List.of("./afe", "stats", pixels),
          List.of(
              "/usr/bin/python3",
              "-c",
              "import numpy, sys; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)",
              pixels));
      String logic = repeat("logic.csv", "MCLK,VSMP,OP0,OP1,OP2,OP3,OP4,OP5,OP6,OP7", logicRows());
      compare(
          "stats on a logic CSV, against sigrok-cli's import",
          List.of("./afe", "stats", logic, "--chip", "wm8199"),
          List.of(
              "sigrok-cli",
              "-I",
              "csv:header=true:samplerate=96000000",
              "-i",
              logic,
              "-O",
              "srzip",
              "-o",
              FOLDER.resolve("logic.sr").toString()));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A colour scan of 300 MB, from .npy to .npy. NumPy holds it whole, and afe has 128 MB. */
  static void correct() {
    String start = "import numpy as n, os; os.chdir('" + FOLDER + "'); ";
    String make =
        "r = n.random.default_rng(1); [n.save(name, r.integers(low, low + span, (lines, 5000, 3),"
            + " 'u2')) for name, low, span, lines in [('dark', 2000, 20, 32), ('white', 50000, 200,"
            + " 32), ('scan', 2000, 48000, 10000)]]";
    String sum =
        "d, w = (n.median(n.load(name), 0).astype('f4') for name in ['dark.npy', 'white.npy']);"
            + " s = n.load('scan.npy') - d; s *= 56320 / (w - d); s += 0.5;"
            + " n.save('theirs', n.clip(s, 0, 65535, out=s).astype('u2'))";
    String ours =
        "env JAVA_TOOL_OPTIONS=-Xmx128m ./afe correct @scan.npy --dark @dark.npy --white @white.npy"
            + " --out @ours.npy";
    try {
      millis(List.of("/usr/bin/python3", "-c", start + make));
      compare(
          "correct, against the same sum in NumPy",
          List.of(ours.replace("@", FOLDER + "/").split(" ")),
          List.of("/usr/bin/python3", "-c", start + sum));
      for (String name : List.of("scan", "ours", "theirs")) {
        Files.delete(FOLDER.resolve(name + ".npy"));
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String pixelRows() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder();
    for (int pixel = 0; pixel < 10_000; pixel++) {
      for (int colour = 0; colour < 3; colour++) {
        rows.append(50_000 - 10_000 * colour + random.nextInt(200)).append(colour < 2 ? ',' : '\n');
      }
    }
    return rows.toString();
  }

  /** A WM8199's bus in colour at 6:1, with four rows to each period of MCLK. */
  private static String logicRows() {
    SplittableRandom random = new SplittableRandom(1);
    // The first word comes 16.5 periods after the edge of MCLK that sees VSMP, and one row late.
    int firstWord = 2 + 66 + 1;
    byte[] words = new byte[6 * 1000];
    for (int word = 0; word < words.length; word++) {
      words[word] = (byte) (word % 2 == 0 ? 200 - 20 * (word % 6) : random.nextInt(32));
    }
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < 4 * words.length; row++) {
      int word = words[Math.floorMod(row - firstWord, 4 * words.length) / 4];
      rows.append(row % 4 / 2).append(',').append(row % 24 < 4 ? 1 : 0);
      for (int pin = 0; pin < 8; pin++) {
        rows.append(',').append(word >> pin & 1);
      }
      rows.append('\n');
    }
    return rows.toString();
  }

  private static String repeat(String name, String header, String rows) throws IOException {
    Path file = FOLDER.resolve(name);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (long written = 0; written < BYTES; written += rows.length()) {
        out.write(rows);
      }
    }
    return file.toString();
  }

  private static void compare(String what, List<String> ours, List<String> theirs)
      throws IOException, InterruptedException {
    millis(ours); // makes the class archive, and fills the file cache
    double[][] times = new double[2][RUNS];
    for (int run = 0; run < RUNS; run++) {
      times[0][run] = millis(ours);
      times[1][run] = millis(theirs);
    }
    Arrays.sort(times[0]);
    Arrays.sort(times[1]);
    double mine = times[0][RUNS / 2];
    double other = times[1][RUNS / 2];
    System.out.printf(
        "%s: %.0f ms against %.0f ms; ratio %.2f (medians of %d, in turn)%n",
        what, mine, other, mine / other, RUNS);
  }

  private static double millis(List<String> command) throws IOException, InterruptedException {
    // One program must not wait for the disk to take what the other left in the cache.
    new ProcessBuilder("sync").start().waitFor();
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + said);
    }
    return (double) (System.nanoTime() - start) / 1e6;
  }
}
