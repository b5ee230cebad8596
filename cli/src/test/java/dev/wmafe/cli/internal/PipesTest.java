package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.wmafe.bringup.Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file named - is standard input or output. */
class PipesTest {
  private static final Path PROFILE = Path.of("../profiles/wm8199-ccd.toml");

  @RegisterExtension final Shell shell = new Shell();

  /** Three colours of 16 bits, high byte first, with a little noise. */
  private static byte[] rawPixels(int pixels) {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer bytes = ByteBuffer.allocate(6 * pixels);
    for (int sample = 0; sample < 3 * pixels; sample++) {
      bytes.putShort((short) (50_000 - 10_000 * (sample % 3) + random.nextInt(300)));
    }
    return bytes.array();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "apply -",
        "lint -",
        "diff - ../profiles/wm8199-ccd.toml",
        "export - --format csv",
        "predict --profile - --input -1V",
        "solve --profile - --black -30mV --white -1V"
      })
  void aProfileComesFromStandardInput(String line) throws IOException {
    String fromAFile = shell.afe(line.replaceFirst(" -( |$)", " " + PROFILE + " ")).expect(0).out();
    shell.input = Files.readString(PROFILE);
    assertThat(shell.afe(line).expect(0).out().replace("stdin", PROFILE.toString()))
        .isEqualTo(fromAFile);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"save -", "calibrate --save -", "solve --black -30mV --white -1V --save -"})
  void aProfileOnStandardOutputIsAloneThere(String line) {
    Shell.Result result = shell.afe(line).expect(0);
    assertThat(Profile.parse("piped", result.out()).chip().name()).isEqualTo("WM8199");
    assertThat(result.err()).isNotEmpty();
    assertThat(Path.of("-")).doesNotExist();
  }

  @Test
  void writeListsAndPixelsComeFromStandardInput() {
    shell.input = "01=07\n28=9B\n";
    assertThat(shell.afe("explain -").expect(0).out()).contains("28=9B");
    shell.afe("replay -").expect(0);
    shell.afe("expect MONO=1 PGA_RED=0x9B").expect(0);
    shell.input = "blue,green,red\n1,2,3\n1,2,5\n";
    JsonObject colours = shell.afe("stats - --json").json().getAsJsonObject("colours");
    assertThat(colours.getAsJsonObject("red").get("mean").getAsDouble()).isEqualTo(4);
  }

  @Test
  void rawBytesGoFromPipeToPipe() {
    shell.binaryInput = rawPixels(20_000);
    List<String> rows =
        shell.afe("decode - --out - --layout words --start 66000").expect(0).out().lines().toList();
    ByteBuffer wanted = ByteBuffer.wrap(shell.binaryInput, 66_000, 6);
    assertThat(rows)
        .hasSize(1 + 9000)
        .startsWith(
            "red,green,blue",
            (int) wanted.getChar() + "," + (int) wanted.getChar() + "," + (int) wanted.getChar());
    assertThat(shell.afe("decode - --out - --start 120001").expect(2).err())
        .contains("past the end");
  }

  @Test
  void plotsReportsAndTablesGoToStandardOutput() throws IOException {
    shell.input = "mono\n100\n200\n";
    assertThat(shell.afe("stats - --plot -").expect(0).out().substring(1)).startsWith("PNG");
    shell.input = "reset\n";
    assertThat(shell.afe("run - --junit -").expect(0).out())
        .startsWith("<?xml")
        .doesNotContain("Reset the");
    assertThat(shell.afe("export " + PROFILE + " --format csv --out -").out())
        .isEqualTo(shell.afe("export " + PROFILE + " --format csv").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "diff - - | being read for something else",
        "save - --json | which --json needs",
        "calibrate --save - --plot - | cannot both",
        "dump --port ft232h: --record - | keeps its log in a file"
      })
  void twoUsesOfOneStreamAreRefused(String line, String message) throws IOException {
    shell.input = Files.readString(PROFILE);
    assertThat(shell.afe(line).expect(2).err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run -", "shell"})
  void linesThatComeFromStandardInputCannotReadIt(String way) {
    shell.input = "apply -\n";
    assertThat(shell.afe(way).expect(2).err()).contains("being read for something else");
  }
}
