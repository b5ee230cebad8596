package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code afe correct}, its references, and the noise that {@code stats} splits. */
@Timeout(120)
class CorrectCommandTest {
  private static final String REFERENCES = " --dark ~/dark.csv --white ~/white.csv";
  private static final int WIDTH = 64;

  @RegisterExtension final Shell shell = new Shell();

  private interface Scene {
    double code(int line, int pixel, int colour);
  }

  private void picture(String name, int width, int lines, Scene scene) throws IOException {
    StringBuilder text = new StringBuilder("P3 " + width + " " + lines + " 65535\n");
    for (int i = 0; i < 3 * width * lines; i++) {
      text.append(Math.round(scene.code(i / 3 / width, i / 3 % width, i % 3))).append('\n');
    }
    shell.file(name, text.toString());
  }

  private List<int[]> rows(String name) throws IOException {
    return Files.readAllLines(shell.folder.resolve(name)).stream()
        .skip(1)
        .map(row -> Arrays.stream(row.split(",")).mapToInt(Integer::parseInt).toArray())
        .toList();
  }

  private double figure(String command, String colour, String name) {
    return shell
        .afe(command + " --json")
        .json()
        .getAsJsonObject("colours")
        .getAsJsonObject(colour)
        .get(name)
        .getAsDouble();
  }

  /** Four masked pixels, shading, a hot pixel 20 and a dead pixel 40. */
  private static double sensed(int pixel, double light) {
    return 2000
        + 10 * (pixel % 2)
        + (pixel == 20 ? 9000 : 0)
        + (pixel < 4 || pixel == 40 ? 0 : light * (30_000 + 200 * pixel));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 0, -2})
  void aScanComesOutFlatFilledInRegisterAndCropped(int spacing) throws IOException {
    shell.file(
        "p.toml",
        "format = 1\nchip = \"WM8199\"\n[sensor]\npixels = 64\npicture = \"4-63\"\nrow_spacing = "
            + spacing
            + "\n");
    picture("d.ppm", WIDTH, 8, (line, pixel, colour) -> sensed(pixel, 0));
    picture("w.ppm", WIDTH, 8, (line, pixel, colour) -> sensed(pixel, line == pixel % 8 ? 0.3 : 1));
    // With a positive spacing red meets a row of the page first, and blue last.
    picture(
        "s.ppm",
        WIDTH,
        12,
        (line, pixel, colour) ->
            sensed(pixel, (line - spacing * colour + 2 * Math.min(0, spacing) + 4) / 20.0));
    JsonObject result =
        shell
            .afe(
                "correct ~/s.ppm --dark ~/d.ppm --white ~/w.ppm --profile ~/p.toml --out ~/o.csv"
                    + " --json")
            .json();
    assertThat(result.getAsJsonObject("correction").getAsJsonArray("defects").toString())
        .contains(
            "{\"pixel\":20,\"colour\":\"red\",\"kind\":\"hot\"}",
            "{\"pixel\":40,\"colour\":\"blue\",\"kind\":\"dead\"}");
    List<int[]> rows = rows("o.csv");
    assertThat(rows).hasSize(60 * (12 - 2 * Math.abs(spacing)));
    for (int i = 0; i < rows.size(); i++) {
      for (int code : rows.get(i)) {
        assertThat(code).as("pixel %d", i).isCloseTo(56_320 * (i / 60 + 4) / 20, within(2));
      }
    }
  }

  @Test
  void theWalkThroughRunsAsWritten() throws IOException {
    String[] blocks = Files.readString(Path.of("../docs/measuring.md")).split("```\\w*", -1);
    shell.file("sensor.toml", blocks[1]);
    shell.environment.put("AFE_PORT", blocks[3].split("'", -1)[1]);
    blocks[3]
        .lines()
        .filter(line -> line.startsWith("afe "))
        .forEach(
            line ->
                shell
                    .afe(line.substring(4).replace("'", "").replaceAll("\\w+\\.\\w+", "~/$0"))
                    .expect(0));
    BufferedImage after = ImageIO.read(shell.folder.resolve("after.png").toFile());
    assertThat(List.of(after.getWidth(), after.getHeight())).containsExactly(1024, 384);
    assertThat(shell.folder.resolve("camera.html")).content().contains("board 0042", "is sound");
  }

  @Test
  void tablesTakeTheScansWidthAndHotPixelsInARowAreFilled() throws IOException {
    IntUnaryOperator dark = pixel -> pixel >= 20 && pixel < 29 ? 5000 : 2000;
    for (int light : List.of(0, 40_000)) {
      shell.file(
          light == 0 ? "dark.csv" : "white.csv",
          IntStream.range(0, 2 * WIDTH)
              .mapToObj(
                  i ->
                      String.join(
                          ",", Collections.nCopies(3, "" + (dark.applyAsInt(i % WIDTH) + light))))
              .collect(Collectors.joining("\n", "red,green,blue\n", "\n")));
    }
    picture("s.ppm", WIDTH, 3, (line, pixel, colour) -> dark.applyAsInt(pixel) + 20_001);
    assertThat(shell.afe("correct ~/s.ppm --out ~/o.csv" + REFERENCES).expect(0).out())
        .contains("28 (red, hot)");
    assertThat(rows("o.csv")).allSatisfy(row -> assertThat(row).containsOnly(28_161));
    picture("s.ppm", WIDTH, 3, (line, pixel, colour) -> 201);
    assertThat(shell.afe("correct ~/s.ppm --out ~/o.csv" + REFERENCES).err())
        .contains("darker than the dark reference");
  }

  /** IEC 61966-2-1 puts 18% grey at 0.4614. */
  @Test
  void srgbIsGivenOnlyIfAskedFor() throws IOException {
    picture("d.ppm", WIDTH, 1, (line, pixel, colour) -> 1000);
    picture("w.ppm", WIDTH, 1, (line, pixel, colour) -> 51_000);
    picture("s.ppm", WIDTH, 2, (line, pixel, colour) -> line == 0 ? 10_000 : 56_000);
    String correct = "correct ~/s.ppm --dark ~/d.ppm --white ~/w.ppm --out ~/o.csv";
    shell.afe(correct).expect(0);
    assertThat(rows("o.csv").get(WIDTH)).containsOnly(61_952);
    shell.afe(correct + " --srgb").expect(0);
    assertThat(rows("o.csv").get(0)[0] / 65_535.0).isCloseTo(0.4614, within(0.0002));
  }

  @ParameterizedTest
  @CsvSource({"wm8199,red,png", "wm8146,green,png", "wm8152,mono,npy", "wm8213,blue,csv"})
  void aCalibrationsReferencesFlattenTheMocksFlaws(String chip, String colour, String format) {
    shell.environment.putAll(Map.of("AFE_CHIP", chip, "AFE_PORT", "mock:bench?flaws=on"));
    shell.afe("reset").expect(0);
    shell.afe("calibrate --white 52000 --save-dark ~/dark.csv --save-white ~/white.csv").expect(0);
    shell.afe("capture --lines 40 --out ~/raw." + format).expect(0);
    assertThat(shell.afe("correct ~/raw." + format + REFERENCES + " --out ~/a.npy").expect(0).out())
        .contains("hot)", "dead)");
    assertThat(shell.afe("capture --lines 40 --out ~/b.npy" + REFERENCES).expect(0).err())
        .doesNotContain("other registers");
    for (String file : List.of("a", "b")) {
      String stats = "stats ~/" + file + ".npy --range 40-1000 --chip wm8199";
      assertThat(figure(stats, colour, "mean")).isCloseTo(56_320, withinPercentage(0.2));
      // The sensor's own spread is 1%, and its shading 40%.
      assertThat(figure(stats, colour, "fixed_pattern")).isLessThan(0.003 * 56_320);
    }
  }

  @Test
  void referencesFromOtherRegistersAreWarnedOfAndSwappedOnesRefused() {
    shell.afe("calibrate --save-dark ~/dark.csv --save-white ~/white.csv").expect(0);
    shell.afe("set PGA_BLUE=3").expect(0);
    assertThat(shell.afe("capture --lines 2 --out ~/a.csv" + REFERENCES).expect(0).err())
        .contains("other registers", "(PGA_BLUE)");
    assertThat(
            shell
                .afe("correct ~/a.csv --dark ~/white.csv --white ~/dark.csv --out ~/b.csv")
                .expect(2)
                .err())
        .contains("swapped");
    assertThat(shell.afe("correct ~/a.csv --out ~/dark.csv" + REFERENCES).expect(2).err())
        .contains("would be lost");
    assertThat(shell.folder.resolve("b.csv")).doesNotExist();
  }

  @Test
  void lineByLineEachColourGetsItsOwnReference() {
    shell.afe("set MONO=1 LINEBYLINE=1 CDS=0").expect(0);
    shell.afe("calibrate --save-dark ~/dark.csv --save-white ~/white.csv").expect(0);
    shell.afe("set INTM=blue").expect(0);
    assertThat(shell.afe("capture --lines 4 --out ~/a.npy" + REFERENCES).expect(0).err())
        .doesNotContain("other registers");
    assertThat(figure("stats ~/a.npy --range 40-1000", "mono", "mean"))
        .isCloseTo(56_320, withinPercentage(0.2));
  }

  /** This is a sample of format 1, which every later release must read. */
  @Test
  void aDecodedCaptureIsCorrectedByStoredReferences() throws IOException {
    String header =
        "# wmafe_reference = 1\n"
            + "# light = %s\n"
            + "# chip = WM8199\n"
            + "# pixels = 2\n"
            + "# fields = EN=1 CDS=0\n"
            + "red,green,blue\n";
    shell.file("dark.csv", header.formatted("dark") + "256,256,256\n256,256,256\n");
    shell.file("white.csv", header.formatted("white") + "33024,33024,33024\n16640,16640,16640\n");
    Files.write(shell.folder.resolve("bus.bin"), HexFormat.of().parseHex("2100".repeat(12)));
    Shell.Result result =
        shell.afe("decode ~/bus.bin --layout words --start 0 --out ~/a.csv" + REFERENCES).expect(0);
    assertThat(result.err()).contains("(CDS)");
    assertThat(rows("a.csv"))
        .extracting(row -> row[1])
        .containsExactly(14_080, 28_160, 14_080, 28_160);
  }

  @Test
  void statsTellsNoiseFromPatternAndHumAndLeavesMaskedPixelsOut() throws IOException {
    Random random = new Random(1);
    double[] pattern =
        DoubleStream.generate(() -> 490 * random.nextGaussian()).limit(1000).toArray();
    picture(
        "a.ppm",
        1000,
        50,
        (line, pixel, colour) ->
            (pixel < 32 ? 2000 : 49_000 + pattern[pixel])
                + 75 * Math.sin(Math.PI * line / 5)
                + 5 * random.nextGaussian());
    shell.file(
        "p.toml", "format = 1\nchip = \"WM8199\"\n[sensor]\npixels = 1000\npicture = \"32-999\"\n");
    for (String stats :
        List.of("stats ~/a.ppm --profile ~/p.toml", "stats ~/a.ppm --range 32-999")) {
      assertThat(figure(stats, "red", "temporal_noise")).isCloseTo(5, withinPercentage(2));
      assertThat(figure(stats, "green", "fixed_pattern")).isCloseTo(490, withinPercentage(5));
      assertThat(figure(stats, "blue", "line_noise")).isCloseTo(53, withinPercentage(3));
    }
    assertThat(shell.afe("stats ~/a.ppm --range 32-1000").expect(2).err()).contains("past the end");
  }
}
