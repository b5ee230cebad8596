package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The WM8213's two channels and high bytes, as the commands show them. */
class PixelFormatsTest {
  private static final String PROFILE = " --profile ~/board.toml";

  @RegisterExtension final Shell shell = new Shell();

  private void board(String fields, String bus) throws IOException {
    shell.environment.put("AFE_CHIP", "wm8213");
    shell.file("board.toml", "chip = \"WM8213\"\n[fields]\n" + fields + "\n");
    Files.write(shell.folder.resolve("bus.bin"), HexFormat.of().parseHex(bus));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "png", "tiff"})
  void twoColoursGoThroughEachFileAndBack(String format) throws IOException {
    board("TWOCHAN = true", "9001000291030104");
    String decode = "decode ~/bus.bin --layout words --start 0 --width 2 --out ~/a." + format;
    String said = shell.afe(decode + PROFILE).expect(0).out();
    assertThat(said).contains("2 colour pixels");
    assertThat(said.contains("blue is 0")).isEqualTo(format.matches("png|tiff"));
    assertThat(shell.afe(decode + " --json" + PROFILE).json().get("columns").getAsInt())
        .isEqualTo(2);
    JsonObject colours =
        shell.afe("stats --json ~/a." + format + PROFILE).json().getAsJsonObject("colours");
    assertThat(colours.keySet()).containsExactly("red", "green");
    assertThat(colours.getAsJsonObject("red").get("max").getAsInt()).isEqualTo(0x9103);
    assertThat(colours.getAsJsonObject("green").get("min").getAsInt()).isEqualTo(2);
  }

  @Test
  void aCaptureCommandsTwoColumnsGoByTheChipsRegisters() throws IOException {
    shell.file("line.txt", "30000,20001\n30004,20007\n30002,20003\n".repeat(40));
    shell.file("capture.sh", "cat '" + shell.folder.resolve("line.txt") + "'\n");
    assertThat(shell.folder.resolve("capture.sh").toFile().setExecutable(true)).isTrue();
    shell.environment.put("AFE_CHIP", "wm8213");
    String calibrate = "calibrate --capture-cmd ~/capture.sh";
    assertThat(shell.afe(calibrate).err()).contains("does not say which of its columns");
    shell.afe("set TWOCHAN=true").expect(0);
    // The same line in the dark and in the light is a dead sensor, once it has been understood.
    assertThat(shell.afe(calibrate).expect(1).err()).doesNotContain("column");
  }

  @Test
  void aClippedHighByteIsCounted() throws IOException {
    board("OPFORM = \"high_byte\"\nMONO = true", "0001ffff80");
    Shell.Result result = shell.afe("stats ~/bus.bin --layout words" + PROFILE).expect(0);
    assertThat(result.out()).contains("1 byte a pixel", "At 65280").containsPattern("65280 +1 +2");
  }

  @Test
  void highBytesThatLookLikeTextNeedALayout() throws IOException {
    board("OPFORM = \"high_byte\"\nMONO = true", "54686520636174207361740a");
    String decode = "decode ~/bus.bin --out -" + PROFILE;
    assertThat(shell.afe(decode).expect(2).err()).contains("can look like text", "--layout");
    assertThat(shell.afe(decode + " --layout words").expect(0).out()).startsWith("mono\n21504\n");
    assertThat(shell.afe("stats ~/bus.bin --layout words" + PROFILE).expect(0).out())
        .contains("12 pixels");
  }

  @Test
  void outputsThatAreOffAreRefusedAndNothingIsWritten() throws IOException {
    board("OPD = true", "900100029103");
    assertThat(shell.afe("decode ~/bus.bin --out ~/a.csv" + PROFILE).expect(2).err())
        .contains("OPD=true floats the outputs");
    assertThat(shell.folder.resolve("a.csv")).doesNotExist();
  }
}
