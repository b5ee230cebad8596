package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedShadowTest {
  @RegisterExtension final Shell shell = new Shell();

  @ParameterizedTest
  @ValueSource(strings = {" --chip wm8146 --port mock:a", " --chip wm8199 --port mock:a?sdo=none"})
  void withNoReadBackTheShadowLastsBetweenCommands(String where) {
    assertThat(shell.afe("set MONO=1" + where).expect(2).err()).contains("Run 'afe reset' first");
    shell.afe("reset" + where).expect(0);
    assertThat(shell.afe("set MONO=1" + where).expect(0).out()).contains("not verified", "shadow");
    assertThat(shell.afe("set -v CDS=0" + where).expect(0).writes()).containsExactly("01=05");
    assertThat(shell.afe("dump --json" + where).json().get("source").getAsString())
        .isEqualTo("shadow");
    assertThat(shell.afe("get CDS" + where).out()).contains("false", "From the shadow");
    shell.afe("set MONO=1" + where.replace("mock:a", "mock:b")).expect(2);
  }

  @Test
  void rawWritesNeedNoShadowAndGiveOneOnlyIfTheyReset() {
    shell.environment.put("AFE_CHIP", "wm8146");
    shell.afe("write 01=07").expect(0);
    shell.afe("dump").expect(2);
    shell.afe("write 04=00 01=07").expect(0);
    assertThat(shell.afe("get MONO").expect(0).out()).contains("true");
  }

  @Test
  void aBlindWriteToAPortThatLastHadAnotherChipIsWarnedOf() {
    shell.afe("reset").expect(0);
    assertThat(shell.afe("reset --chip wm8146").expect(0).err()).contains("last had a WM8199");
    assertThat(shell.afe("reset --chip wm8146").expect(0).err()).doesNotContain("last had");
  }

  @Test
  void aRefusedChangeKeepsTheShadowTrusted() {
    shell.environment.put("AFE_CHIP", "wm8146");
    shell.afe("reset").expect(0);
    shell.afe("set DAC_RED=1.5V").expect(2);
    shell.afe("set DAC_RED=1V").expect(0);
  }

  @Test
  void aDamagedShadowIsKeptAndStopsOnlyChipsThatNeedIt() throws IOException {
    shell.afe("reset").expect(0);
    Path saved = shell.file("state/shadow/mock-bench.state", "format=1\nchip=WM81");
    assertThat(shell.afe("set MONO=1").expect(0).err()).contains("warning", "damaged");
    Shell.Result blind = shell.afe("reset -v --port mock:bench?sdo=none").expect(2);
    assertThat(blind.err()).contains("damaged", saved.toString());
    assertThat(blind.writes()).isEmpty();
    assertThat(saved).hasContent("format=1\nchip=WM81");
  }
}
