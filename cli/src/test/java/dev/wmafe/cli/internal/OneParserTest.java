package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line, a script and the shell read a line alike. */
class OneParserTest {
  @RegisterExtension final Shell shell = new Shell();

  private List<Shell.Result> allThreeWays(String line) {
    shell.input = line + "\n";
    return List.of(shell.afe(line), shell.afe("run -"), shell.afe("shell"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "get -- MONO | MONO",
        "GET mono | MONO",
        "--chip=wm8199 get MONO --force | MONO",
        "predict --input -800mV | -800.0mV",
        "predict --input=-800mV | -800.0mV",
        "set DAC_RED= -40mV | -39.8mV",
      })
  void whatOneTakesAllTake(String line, String shown) {
    allThreeWays(line).forEach(result -> assertThat(result.expect(0).out()).contains(shown));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lint -x.toml | Cannot read -x.toml",
        "lint -- --force | Cannot read --force",
        "lint n#2.toml | Cannot read n#2.toml",
        "reset now | 'now' is one argument too many: reset takes no arguments.",
        "get | get needs FIELD.",
        "get MONO -x | There is no option '-x' here.",
        "dump -force | Did you mean --force?",
        "dump --force=1 | --force takes no value.",
        "set MONO=1 --mclk | --mclk needs a value",
        "set MONO=1 --mclk --force | --mclk needs a value",
        "MONO=1 | put set before it",
        "dumpp | Did you mean dump?",
      },
      quoteCharacter = '"')
  void whatOneRefusesAllRefuseInTheSameWords(String line, String message) {
    allThreeWays(line).forEach(result -> assertThat(result.expect(2).err()).contains(message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"help set", "set --help", "set -h", "-vh SET", "set --nonsense --help"})
  void helpWinsOverMistakes(String line) {
    shell.input = line + "\n";
    assertThat(shell.afe(line).expect(0).out()).contains("afe set", "--no-verify");
    assertThat(shell.afe("shell").expect(0).out()).contains("FIELD=VALUE", "--no-verify");
  }

  @Test
  void helpGroupsTheCommands() {
    assertThat(shell.afe("--help").expect(0).out())
        .containsSubsequence(
            "\nRegisters:\n",
            "\n  set ",
            "\nProfiles and write lists:\n",
            "  apply ",
            "\nVolts and pixels:\n",
            "\n  calibrate ");
  }
}
