package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped jar with its output redirected, and with no locale, as CI jobs run it. */
class StandardStreamsIT {
  private static final String DESCRIPTION = "Prüfstand, 5 µm";

  @TempDir Path folder;

  @BeforeEach
  void writeAProfile() throws IOException {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "Linux");
    Files.writeString(
        folder.resolve("a.toml"), "chip = 'WM8199'\ndescription = '" + DESCRIPTION + "'\n");
  }

  private UsbRig.Result shell(String line) throws Exception {
    return Programs.run(
        folder,
        Map.of("LC_ALL", "C", "JAVA", Programs.JAVA, "JAR", Programs.JAR.toString()),
        List.of("sh", "-c", "afe() { \"$JAVA\" -jar \"$JAR\" \"$@\"; }; " + line));
  }

  @Test
  void anExportKeepsEveryLetter() throws Exception {
    assertThat(shell("afe export a.toml --format csv").out()).contains(DESCRIPTION);
  }

  @Test
  void aFileNameThatTheLocaleCannotHoldSaysWhichWill() throws Exception {
    UsbRig.Result result = shell("afe lint \"$(printf 'pr\\303\\274f.toml')\"");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("LC_ALL=C.UTF-8");
  }

  @Test
  void aWarningWithNoArgumentsIsPrinted() throws Exception {
    Files.writeString(folder.resolve("mono.toml"), "chip = 'WM8199'\n[fields]\nMONO = true\n");
    UsbRig.Result result =
        shell("afe capture --port mock: --profile mono.toml --lines 1 --out a.csv");
    assertThat(result.err()).startsWith("warning: The chip does not hold the profile's registers.");
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void aFullDiskIsAFailure() throws Exception {
    UsbRig.Result export = shell("afe export a.toml --format c >/dev/full");
    assertThat(export.exitCode()).isEqualTo(2);
    assertThat(export.err()).contains("Cannot write to standard output");
    assertThat(shell("afe apply a.toml --json --port mock: >/dev/full").exitCode()).isEqualTo(3);
  }

  @Test
  void aReaderThatStopsEarlyIsNone() throws Exception {
    Files.writeString(folder.resolve("long.txt"), "20=4A\n".repeat(20_000));
    UsbRig.Result result = shell("(afe explain long.txt --chip wm8199; echo $? >&2) | head -n 1");
    assertThat(result.err()).isEqualTo("0\n");
  }
}
