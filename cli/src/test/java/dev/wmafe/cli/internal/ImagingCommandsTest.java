package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ImagingCommandsTest {
  private static final String CCD = " --profile ../profiles/wm8199-ccd.toml";

  @RegisterExtension final Shell shell = new Shell();

  private static JsonObject red(Shell.Result result) {
    return result.json().getAsJsonObject("colours").getAsJsonObject("red");
  }

  @Test
  void predictShowsEachStageAndWhereItClips() {
    // -0.5 V and -39.76 mV, doubled, are 23582 codes below the top; INVOP turns that round.
    JsonObject red = red(shell.afe("predict --json --input 1.5V --reference 2V" + CCD));
    assertThat(red.get("after_gain").getAsDouble()).isCloseTo(-1.0795, within(1e-4));
    assertThat(red.get("code").getAsInt()).isEqualTo(23_582);
    assertThat(shell.afe("predict --input -2V" + CCD).expect(0).out())
        .contains("65535 (clipped)", "-1.46V to 39.8mV");
    assertThat(
            shell
                .afe("predict --input 1V --reference 1V --profile ../profiles/wm8199-cis.toml")
                .expect(2)
                .err())
        .contains("its own 1.11V");
  }

  @Test
  void solveSavesAProfileThatPredictBearsOut() {
    shell
        .afe(
            "solve --black 0.7V,0.72V,0.69V --white 1.6V --profile ../profiles/wm8199-cis.toml"
                + " --save ~/a.toml")
        .expect(0);
    assertThat(
            red(shell.afe("predict --json --input 1.6V --profile ~/a.toml")).get("code").getAsInt())
        .isCloseTo(60_000, within(500));
    assertThat(shell.afe("solve --black 0V --white -50mV --save ~/b.toml").expect(1).out())
        .contains("too weak");
    assertThat(shell.folder.resolve("b.toml")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void calibrateWorksFromAResetAndFromEachShippedProfile(ChipModel model) {
    String chip = model.name().toLowerCase(Locale.ROOT);
    shell.environment.put("AFE_CHIP", chip);
    for (String start :
        List.of(
            "reset",
            "apply ../profiles/" + chip + "-ccd.toml",
            "apply ../profiles/" + chip + "-cis.toml")) {
      shell.afe(start).expect(0);
      Shell.Result result =
          shell.afe(
              "calibrate --json --black 2000 --white 60000 --save ~/a.toml"
                  + (start.contains("cis") ? " --line-by-line" : ""));
      int scale = model == ChipModel.WM8146 ? 16 : 1;
      assertThat(red(result).get("black").getAsDouble() * scale)
          .as(start)
          .isCloseTo(2000, within(250.0));
      assertThat(result.err()).isEmpty();
      shell.afe("diff ~/a.toml").expect(0);
    }
  }

  @Test
  void aFailedCalibrationExitsOneAndLeavesTheShadowTrusted() {
    shell.environment.put("AFE_CHIP", "wm8146");
    shell.afe("reset").expect(0);
    assertThat(shell.afe("calibrate --port mock:bench?lamp=off --plot ~/a.png").expect(1).err())
        .contains("lamp is off", "as they were");
    assertThat(shell.afe("calibrate --dark-pixels 0-5000").expect(3).err()).contains("1024 pixels");
    shell.afe("expect PGA_RED=0 INVOP=0").expect(0);
    assertThat(shell.folder.resolve("a.png")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "calibrate --black 0, two different codes",
    "calibrate --dark-pixels 9, such as 0-31",
    "calibrate --line-by-line, three colours a pixel",
    "calibrate --plot ~/a.jpg, .png",
    "decode x.bin, Give --out",
    "decode x.bin --out ~/a.csv, no such file",
    "decode x.vcd --out ~/a.csv --channels CLK=D0, The signals are",
    "predict --input 1, no unit",
    "solve --black 1V --white 1V, must differ"
  })
  void badInputWritesNothing(String command, String message) {
    Shell.Result result = shell.afe(command + " -v").expect(2);
    assertThat(result.err()).contains(message);
    assertThat(result.writes()).isEmpty();
  }

  @Test
  void decodeThenStatsAndBothPlots() throws IOException {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.signalPath().setPart(Part.typical(1));
    BusCapture bus = board.signalPath().drive(Sensor.ccd().withPixels(200).white(Sensor.ALL), 6);
    StringWriter vcd = new StringWriter();
    bus.writeVcd(vcd, 24e6);
    shell.file("bus.vcd", vcd.toString().replace(" OP", " D"));
    String channels = " --channels op0..7=D0..7";
    assertThat(
            shell
                .afe("decode ~/bus.vcd --out ~/a.csv --json" + channels)
                .json()
                .get("pixels")
                .getAsInt())
        .isEqualTo(200);

    JsonObject figures = red(shell.afe("stats ~/a.csv --json --plot ~/a.png"));
    assertThat(figures.get("max").getAsInt())
        .isEqualTo(IntStream.range(0, 200).map(i -> bus.codes()[3 * i]).max().orElseThrow());
    assertThat(red(shell.afe("stats ~/bus.vcd --json" + channels))).isEqualTo(figures);
    shell.afe("calibrate --dark-pixels 0-31 --plot ~/b.png").expect(0);
    for (String plot : List.of("a.png", "b.png")) {
      BufferedImage image = ImageIO.read(shell.folder.resolve(plot).toFile());
      assertThat(
              Arrays.stream(
                      image.getRGB(
                          0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                  .filter(rgb -> (rgb & 0xFF) - (rgb >> 16 & 0xFF) > 80)
                  .count())
          .as("blue in %s", plot)
          .isGreaterThan(500);
    }
  }

  @Test
  void explainListsTheWritesInACapture() {
    shell.afe("write 01=23 2B=B3 --port mock:?vcd=~/serial.vcd").expect(0);
    assertThat(shell.afe("explain ~/serial.vcd").expect(0).out())
        .containsPattern("frame \\d+ +2B=B3 .*PGA_RGB=2.000x");
  }

  @Test
  void theProgressBarIsDrawnAndTakenAway() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    try (ProgressBar bar =
        new ProgressBar(new PrintStream(terminal, true, StandardCharsets.UTF_8))) {
      DoubleStream.of(0.001, 0.5, 0.501).forEach(bar);
    }
    assertThat(terminal.toString(StandardCharsets.UTF_8).split("\r"))
        .containsExactly("", "[" + "#".repeat(20) + ".".repeat(20) + "] 50%", " ".repeat(47));
  }
}
