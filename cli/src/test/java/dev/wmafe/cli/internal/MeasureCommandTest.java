package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.simulator.ChipModel;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code afe measure}, against the reference program and against what the simulator was given. */
@Timeout(120)
class MeasureCommandTest {
  private static final Path CAMERA = Path.of("../../shared/data/emva-ccd").toAbsolutePath();
  private static final String SHORT = "measure --steps 30 --lines 24 --pixels 512 --json";

  @RegisterExtension final Shell shell = new Shell();

  private static double figure(JsonObject result, String colour, String name) {
    return result.getAsJsonObject("colours").getAsJsonObject(colour).get(name).getAsDouble();
  }

  private JsonObject failed(String command) {
    return JsonParser.parseString(shell.afe(command).expect(1).out()).getAsJsonObject();
  }

  @Test
  void aRealCameraHasTheReferenceProgramsFigures() throws IOException {
    Assumptions.assumeTrue(Files.isDirectory(CAMERA), "the data set is not beside the checkout");
    JsonObject reference =
        JsonParser.parseString(Files.readString(CAMERA.resolve("reference.json")))
            .getAsJsonObject();
    JsonObject ours = shell.afe("measure --json " + CAMERA.resolve("EMVA1288_Data.txt")).json();
    Map.of(
            "system_gain",
            "K",
            "dark_noise",
            "sigma_d",
            "saturation",
            "u_e_sat",
            "snr_max",
            "SNR_max",
            "dynamic_range",
            "DR",
            "linearity_min",
            "LE_min",
            "linearity_max",
            "LE_max",
            "dsnu",
            "DSNU1288",
            "prnu",
            "PRNU1288")
        .forEach(
            (name, theirs) ->
                assertThat(figure(ours, "mono", name))
                    .as(name)
                    .isCloseTo(reference.get(theirs).getAsDouble(), withinPercentage(0.1)));
  }

  /** The mock's well holds 20,000 electrons, 100 of them dark, and white is 16,000. */
  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void theSimulatorsValuesAreRecovered(ChipModel model) {
    shell.environment.put("AFE_CHIP", model.name());
    shell.afe("reset").expect(0);
    JsonObject levels = shell.afe("calibrate --black 6000 --white 46000 --json").json();
    JsonObject result = shell.afe(SHORT).json();
    List<String> calibrated = List.copyOf(levels.getAsJsonObject("colours").keySet());
    List<String> measured = List.copyOf(result.getAsJsonObject("colours").keySet());
    assertThat(measured).hasSameSizeAs(calibrated);
    for (int i = 0; i < measured.size(); i++) {
      String colour = measured.get(i);
      double gain =
          (figure(levels, calibrated.get(i), "white") - figure(levels, calibrated.get(i), "black"))
              / 16_000;
      assertThat(figure(result, colour, "system_gain")).isCloseTo(gain, withinPercentage(3));
      // The last step before the well fills lies up to one step, 800 electrons, below it.
      assertThat(figure(result, colour, "saturation")).isBetween(18_300.0, 20_400.0);
      assertThat(figure(result, colour, "snr_max")).isBetween(135.0, 143.0);
      assertThat(figure(result, colour, "prnu")).isCloseTo(1, withinPercentage(10));
      assertThat(figure(result, colour, "dsnu")).isCloseTo(8, withinPercentage(15));
      // Read noise of 10 and the dark signal's shot noise of 10, and then the chip's own.
      assertThat(figure(result, colour, "dark_noise")).isBetween(13.6, 26.0);
      assertThat(figure(result, colour, "dynamic_range")).isBetween(690.0, 1450.0);
      assertThat(figure(result, colour, "linearity_min")).isBetween(-0.3, 0.0);
      assertThat(figure(result, colour, "linearity_max")).isBetween(0.0, 0.3);
    }
  }

  @Test
  void aSeriesThatClipsInTheDarkGetsNoFigure() {
    shell.afe("calibrate").expect(0);
    shell.afe("set DAC_RGB=260mV").expect(0);
    JsonObject result = failed(SHORT);
    assertThat(result.get("problems").toString()).contains("clip in the dark");
    assertThat(
            result
                .getAsJsonObject("colours")
                .getAsJsonObject("red")
                .get("system_gain")
                .isJsonNull())
        .isTrue();
  }

  @Test
  void aLightThatDoesNotStepGetsNoFigure() throws IOException {
    shell.afe("calibrate --white 46000").expect(0);
    shell
        .file("dim.sh", "echo $AFE_LEVEL >> " + shell.folder.resolve("levels"))
        .toFile()
        .setExecutable(true);
    JsonObject result = failed("measure --steps 10 --lines 2 --json --light-cmd ~/dim.sh");
    assertThat(result.get("problems").toString()).contains("Check that the light changes");
    assertThat(Files.readAllLines(shell.folder.resolve("levels")))
        .startsWith("0", "0.1", "0.2")
        .contains("1")
        .endsWith("0");
  }

  @Test
  void eachLevelIsAskedForAndTheAnswerIsUsed() {
    shell.afe("calibrate --white 46000").expect(0);
    shell.input = "\nnonsense\n12,5 %\n" + "\n".repeat(10);
    Shell.Result result = shell.afe("measure --steps 10 --lines 2 --json --ask").expect(1);
    assertThat(result.err()).contains("Make it dark", "to 10%", "to 100%");
    assertThat(result.out().replace(" ", "")).contains("\"light\":0.125");
    shell.input = "\n";
    assertThat(shell.afe("measure --steps 10 --lines 2 --ask").expect(2).err())
        .contains("input ended");
  }

  @Test
  void lightFiguresThatAreNotInProportionGiveNoSaturation() throws IOException {
    Path file = Path.of(descriptor(7000));
    Files.writeString(file, Files.readString(file).replace("b 1,5 ", "b 1,5 90"));
    JsonObject result = failed("measure --json " + file);
    assertThat(result.get("problems").toString()).contains("far from in proportion");
    assertThat(
            result
                .getAsJsonObject("colours")
                .getAsJsonObject("mono")
                .get("saturation")
                .isJsonNull())
        .isTrue();
  }

  /** 0.5 codes an electron, in a well of 6,000; the brightest step has so many electrons. */
  private String descriptor(int brightest) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("v 3.0\r\nn 12 100 100\r\n");
    int images = 0;
    for (int step = -2; step <= 20; step++) {
      double mean = brightest * (step == -2 ? 0.4 : Math.max(0, step) / 20.0);
      text.append(mean == 0 ? "d 1,5\r\n" : "b 1,5 " + 2 * mean + "\r\n");
      for (int left = step < 0 ? 4 : 2; left > 0; left--) {
        BufferedImage image = new BufferedImage(100, 100, BufferedImage.TYPE_USHORT_GRAY);
        for (int i = 0; i < 10_000; i++) {
          double electrons =
              Math.min(6000, mean + Math.sqrt(mean) * random.nextGaussian())
                  + 8 * random.nextGaussian();
          image.getRaster().setSample(i % 100, i / 100, 0, Math.round(100 + electrons / 2));
        }
        ImageIO.write(image, "png", shell.folder.resolve(++images + ".png").toFile());
        text.append("i .\\" + images + ".png\r\n");
      }
    }
    return shell.file("series.txt", text.toString()).toString();
  }

  @Test
  void aDescriptorGivesWhatWasPutInAndAPageInWhichTextStaysText() throws IOException {
    JsonObject result =
        shell.afe("measure --json --report ~/r.html --serial <b>&7 " + descriptor(7000)).json();
    assertThat(figure(result, "mono", "system_gain")).isCloseTo(0.5, withinPercentage(2));
    assertThat(figure(result, "mono", "dark_noise")).isCloseTo(8, withinPercentage(3));
    assertThat(Files.readString(shell.folder.resolve("r.html")))
        .contains(
            "board &lt;b&gt;&amp;7",
            "The series is sound",
            "data:image/png;base64,",
            "no claim of compliance")
        .doesNotContain("<b>", "http:", "https:");
  }

  @Test
  void aSeriesThatNeverSaturatesGetsNoSaturation() throws IOException {
    JsonObject result = failed("measure --json --report ~/r.html " + descriptor(4000));
    JsonObject mono = result.getAsJsonObject("colours").getAsJsonObject("mono");
    assertThat(List.of("saturation", "snr_max", "dynamic_range", "linearity_min"))
        .allMatch(name -> mono.get(name).isJsonNull());
    assertThat(Files.readString(shell.folder.resolve("r.html")))
        .contains("never saturates")
        .doesNotContain("is sound");
  }

  /** Code 1000 is half a code too wide and 1001 as much too narrow, on a bow of 3 codes. */
  @ParameterizedTest
  @ValueSource(strings = {"ramp", "sine"})
  void aConvertersErrorsAreFoundFromAHistogram(String signal) throws IOException {
    int samples = 500_000;
    ByteBuffer picture =
        ByteBuffer.allocate(2 * samples + 18)
            .put("P5 1000 500 65535\n".getBytes(StandardCharsets.US_ASCII));
    for (int i = 0; i < samples; i++) {
      double phase = (i + 0.5) / samples;
      double ideal =
          2048 + 2100 * (signal.equals("ramp") ? 2 * phase - 1 : -Math.cos(Math.PI * phase));
      double bent = ideal + 3 * Math.sin(Math.PI * ideal / 4096);
      picture.putShort(
          (short) (bent >= 1001 && bent < 1001.5 ? 1000 : Math.max(0, Math.min(4095, bent))));
    }
    Files.write(shell.folder.resolve("in.pgm"), picture.array());
    JsonObject result =
        shell.afe("measure ~/in.pgm --chip wm8146 --json --report ~/r.html --" + signal).json();
    assertThat(figure(result, "mono", "inl")).isCloseTo(3, within(0.1));
    assertThat(figure(result, "mono", "dnl")).isCloseTo(0.5, within(0.03));
    assertThat(figure(result, "mono", "dnl_error")).isBetween(0.09, 0.12);
    assertThat(figure(result, "mono", "missing_codes")).isZero();
    String other = signal.equals("ramp") ? "sine" : "ramp";
    assertThat(shell.afe("measure ~/in.pgm --chip wm8146 --" + other).expect(2).err())
        .contains("signal's shape");
  }

  @Test
  void aSelftestsPageHasItsVerdictAndTheRegisters() throws IOException {
    shell.afe("selftest --report ~/r.html --serial 42").expect(0);
    assertThat(Files.readString(shell.folder.resolve("r.html")))
        .contains(
            "board 42",
            "passed what could be checked",
            "port 'mock:bench'",
            "Not checked",
            "PGA_RED=",
            "data:image/png");
  }
}
