package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import dev.wmafe.cli.RunningServe;
import dev.wmafe.rig.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code afe capture}, and {@code --source} and {@code --lamp} in the other commands. */
@Timeout(120)
class CaptureCommandTest {
  @RegisterExtension final Shell shell = new Shell();

  private List<int[]> rows(String name) throws IOException {
    return Files.readAllLines(shell.folder.resolve(name)).stream()
        .skip(1)
        .map(row -> Arrays.stream(row.split(",")).mapToInt(Integer::parseInt).toArray())
        .toList();
  }

  private double meanOf(String name) throws IOException {
    return rows(name).stream().mapToInt(row -> row[0]).average().orElseThrow();
  }

  private void frames(int... counters) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int counter : counters) {
      bytes.writeBytes(
          Frames.of(counter, 3, counter == 4, new int[] {100 + counter, 2, 3, 4, 5, 6}));
    }
    Files.write(shell.folder.resolve("bus.bin"), bytes.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "png", "tiff"})
  void aMockIsItsOwnSourceInEveryFormat(String format) {
    assertThat(shell.afe("capture --pixels 300 --lines 4 --out ~/a." + format).expect(0).out())
        .contains("Wrote 4 lines of 300 colour pixels");
    assertThat(shell.afe("stats ~/a." + format + " --json").json().get("pixels").getAsInt())
        .isEqualTo(1200);
  }

  @Test
  void aLostRawByteIsAGapEvenIfTheStartWasGiven() throws IOException {
    shell.environment.remove("AFE_PORT");
    Random random = new Random(1);
    ByteBuffer words = ByteBuffer.allocate(30_000);
    while (words.hasRemaining()) {
      words.putShort((short) (18_000 + 50 * random.nextGaussian()));
    }
    byte[] bytes = words.array();
    System.arraycopy(bytes, 12_001, bytes, 12_000, bytes.length - 12_001);
    Files.write(shell.folder.resolve("bus.bin"), bytes);
    Shell.Result result =
        shell
            .afe("capture --source pipe:~/bus.bin?layout=words&start=0 --pixels 190 --out ~/a.csv")
            .expect(1);
    assertThat(result.out()).contains("gap of unknown length at line 10");
    assertThat(result.err()).contains("The last line has only 60 pixels");
  }

  @Test
  void aGapIsNamedKeptOpenAndExitsOneUnlessAllowed() throws IOException {
    shell.environment.remove("AFE_PORT");
    frames(0, 1, 4, 5);
    String capture = "capture --source pipe:~/bus.bin --out ~/a.csv";
    assertThat(shell.afe(capture).expect(1).out())
        .contains(
            "Lines 2 to 3 are lost. The sender's buffer overflowed.", "zeros for the 2 lost lines");
    assertThat(rows("a.csv").stream().map(row -> row[0]))
        .containsExactly(100, 4, 101, 4, 0, 0, 0, 0, 104, 4, 105, 4);
    JsonObject json = shell.afe(capture + " --allow-gaps --json").json();
    assertThat(json.get("gaps").toString()).contains("\"line\":2,\"lines\":2");
    shell.afe(capture + " --lines 2").expect(0);
  }

  @Test
  void aSourceThatEndsEarlyExitsOneAndAnEmptyOneLeavesTheFileAlone() throws IOException {
    shell.environment.put("AFE_SOURCE", "pipe:" + shell.folder.resolve("bus.bin"));
    frames(0, 1);
    assertThat(shell.afe("capture --lines 5 --out ~/a.csv").expect(1).out())
        .contains("Lines 2 to 4 are lost", "Wrote 2 lines");
    frames();
    assertThat(shell.afe("capture --out ~/a.csv").expect(3).err()).contains("nothing was written");
    assertThat(rows("a.csv")).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"'', D6, D6=0", "?lamp=D7:low, D7:low, D7=1"})
  void theLampLightsACaptureAndIsPutOutAfterIt(String wiring, String lamp, String off)
      throws IOException {
    String capture =
        "capture --port mock:bench"
            + wiring
            + " --source bridge: --lines 1 --settle 0 --lamp "
            + lamp;
    shell.afe(capture + " --out ~/white.csv").expect(0);
    shell.afe("expect " + off).expect(0);
    shell.afe(capture + " --light dark --out ~/dark.csv").expect(0);
    // The sensor's red swing is 1 V less 5% of shading, at 208/283 in a range of 3 V.
    assertThat(meanOf("dark.csv") - meanOf("white.csv"))
        .isCloseTo(0.95 * 992 / 1024 * 208 / 283 * 65_535 / 3, withinPercentage(3));
  }

  @Test
  void threeLedsAreLitInTurnForACalibrationLineByLine() {
    String board = " --chip wm8152 --port mock:leds?lamp=D6,D7,C4 ";
    shell.afe("set CDS=0" + board).expect(0);
    JsonObject fields =
        shell
            .afe(
                "calibrate --line-by-line --source bridge: --lamp D6,D7,C4 --settle 0 --json"
                    + board)
            .json()
            .getAsJsonObject("fields");
    double red = fields.getAsJsonObject("PGA_RED").get("value").getAsDouble();
    // The sensor's swings are 1.0, 1.1 and 0.9 V.
    assertThat(red / fields.getAsJsonObject("PGA_GREEN").get("value").getAsDouble())
        .isCloseTo(1.1, within(0.03));
    assertThat(red / fields.getAsJsonObject("PGA_BLUE").get("value").getAsDouble())
        .isCloseTo(0.9, within(0.03));
  }

  @Test
  void aSensorGivesTheLineAndItsDarkPixelsAndSurvivesSaving() throws IOException {
    shell.file("cam.toml", "chip = \"WM8199\"\n[sensor]\nname = \"tcd1304dg\"  # ours\n");
    assertThat(shell.afe("capture --profile ~/cam.toml --lines 1 --out ~/a.csv").expect(0).out())
        .contains("3694 colour");
    // With its lamp on a pin that nobody switches, the mock has only dark pixels to go by.
    JsonObject result =
        shell
            .afe("calibrate --port mock:?lamp=D6 --profile ~/cam.toml --save ~/cam.toml --json")
            .json();
    assertThat(result.get("captures").getAsInt()).isEqualTo(3);
    assertThat(shell.folder.resolve("cam.toml"))
        .content()
        .contains("name = \"tcd1304dg\"  # ours", "PGA_RED");
    shell.input = "apply " + shell.folder + "/cam.toml\nsave " + shell.folder + "/copy.toml\n";
    shell.afe("run -").expect(0);
    assertThat(shell.folder.resolve("copy.toml"))
        .content()
        .contains("[sensor]\nname = \"TCD1304\"\n\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name = "TCD1305"                              | cam.toml:3: | Did you mean TCD1304
          dark = "0-31"                                 | cam.toml:3: | needs its name or its length
          pixels = 100;picture = "10-100"               | cam.toml:4: | past the end
          pixels = 100;dark = "0-10";picture = "10-99"  | cam.toml:4: | overlap
          pixels = "100"                                | cam.toml:3: | whole number
          name = "ILX511";rows = 3                      | cam.toml:4: | Unknown key
          """)
  void aWrongSensorIsRefusedAtItsLine(String table, String place, String why) throws IOException {
    shell.file("cam.toml", "chip = \"WM8199\"\n[sensor]\n" + table.replace(';', '\n'));
    assertThat(shell.afe("lint ~/cam.toml").expect(2).err()).contains(place, why);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capture --out ~/a.csv --source brige:                     | Did you mean bridge:
          capture --out ~/a.csv --source bridge                     | is not a pixel source
          capture --out ~/a.txt                                     | which format
          capture --out ~/a.csv --lines 0                           | from 1
          capture --out ~/a.png --lines 2000000 --pixels 1000       | 4 GB
          capture --out ~/a.csv --source bridge: --lamp C3          | The lamp and OP3 are both on C3
          capture --out ~/a.csv --source bridge: --light dark       | Give --lamp
          capture --out ~/a.csv --lamp D6,D7                        | is not a lamp
          capture --out ~/a.csv --lamp D3                           | not a spare pin
          capture --out ~/a.csv --source pipe:~/none.bin            | Cannot read
          capture --out ~/a.csv --source pipe:../README.md          | not raw bytes
          calibrate --source bridge:                                | Give --lamp
          calibrate --source bridge: --dark-pixels 0-31             | where a line starts
          calibrate --source pipe:~/bus.bin --dark-pixels 0-31      | is a recording
          calibrate --source bridge: --capture-cmd true             | Keep one
          expect LEVEL=1..2                                         | LEVEL_GREEN
          expect LEVEL_RED=5                                        | not a range
          expect DARK_NOISE_RED=0..9 --source bridge:               | Give --lamp
          """)
  void whatCannotWorkIsRefusedWithNothingWritten(String command, String why) throws IOException {
    frames(0);
    assertThat(shell.afe(command).expect(2).err()).contains(why);
    assertThat(shell.folder.resolve("a.csv")).doesNotExist();
  }

  @Test
  void aScriptCalibratesAndThenChecksAndLogsItsLines() throws IOException {
    shell.file(
        "job.afe",
        """
        reset
        calibrate --black 3000 --white 50000
        expect DARK_LEVEL_RED=2800..3200 LEVEL_BLUE=44000..50000 DARK_NOISE_GREEN=5..15
        log levels.csv DARK_LEVEL_GREEN
        expect NOISE_RED=0..1
        """);
    assertThat(shell.afe("run ~/job.afe --source bridge: --lamp D6 --settle 0").expect(1).err())
        .contains("job.afe:5", "Expected NOISE_RED=0..1, but it is ");
    String logged = Files.readAllLines(shell.folder.resolve("levels.csv")).get(1);
    assertThat(Double.parseDouble(logged.split(",")[1])).isCloseTo(3000, within(200.0));
  }

  @ParameterizedTest
  @CsvSource({
    "'', capture --pixels 500 --lines 3 --out -",
    "'', capture --source bridge: --lamp D6 --settle 0 --lines 2 --out -",
    "--source bridge: --lamp D6 --settle 0, calibrate"
  })
  void throughAServerTheOutputIsTheSame(String ofTheServer, String command) throws IOException {
    Shell.Result direct = shell.afe(command + " " + ofTheServer + " --port mock:alone").expect(0);
    try (RunningServe server =
        new RunningServe(("serve --chip wm8199 --port mock:bench " + ofTheServer).strip())) {
      assertThat(shell.afe(command).expect(0).out()).isEqualTo(direct.out());
    }
    if (!ofTheServer.isEmpty()) {
      shell.afe("expect D6=0").expect(0);
    }
  }
}
