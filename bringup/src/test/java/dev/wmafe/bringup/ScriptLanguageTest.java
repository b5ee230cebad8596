package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.mock.junit.MockAfeExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables, loops and includes. In the tables, a semicolon ends a line. */
@ExtendWith(MockAfeExtension.class)
class ScriptLanguageTest {
  @TempDir Path folder;
  private final List<String> output = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          for X in 0..3;echo ${X};end                          | 0,1,2,3
          FOR x IN 0 .. 12 STEP 5 # five;echo ${X};End # done  | 0,5,10
          for X in 10..0 step 5;echo ${X};end                  | 10,5,0
          for X in 1..-4 step -2;echo ${X};end                 | 1,-1,-3
          for X in 7..7;echo ${X};end                          | 7
          for X in 0x00..0x20 step 16;echo ${X};end            | 0x00,0x10,0x20
          for X in 0.1x..0.3x step 0.1x;echo ${X};end          | 0.1x,0.2x,0.3x
          for X in ../a.toml 'b c';echo ${X};end               | ../a.toml,b c
          for A in 1..2;for B in ${A}..2;echo ${A}${B};end;end | 11,12,22
          let A=1;echo ${A};let A = ${A}2;echo ${A}            | 1,12
          for A in x y;let B =${A}!;echo ${B};end;echo ${B}    | x!,y!,y!
          let A= "it's # $1 a=b";echo ${A}                     | it's # $1 a=b
          let A = '$${B}';let B = 2;echo ${A} $${B} ${C} ${    | ${B} ${B} ${C} ${
          echo ${HOME} $${HOME} ${                             | ${HOME} $${HOME} ${
          """)
  void itPrints(String script, String lines, Device<Wm8199> afe) {
    assertThat(parse(script).run(afe, output::add).passed()).isTrue();
    assertThat(String.join(",", output)).isEqualTo(lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          reset;for X in 250..260;set PGA_RED=${X};end | input:3: [X=256] | 256
          reset;finally;set MODE4=1                    | input:3:         | CDS is not possible
          let TOP = 1;set PGA_RED=${TPO}               | input:2:         | Did you mean TOP?
          set PGA_RED=${A};let A = 1                   | input:1:         | has no value here
          for X in 1;reset;end;set PGA_RED=${X}        | input:4:         | has no value here
          log ${SERIAL}.csv D7                         | input:1:         | has no value here
          let A = 1;set PGA_RED=${A+1}                 | input:2:         | arithmetic
          let A = 1 + 1                                | input:1:         | one value
          let A =                                      | input:1:         | one value
          let 1A = 1                                   | input:1:         | not a variable's name
          for X in 1;let X = 2;end                     | input:2: [X=1]   | loop's variable
          for X in 1;for x in 2;reset;end;end          | input:2: [X=1]   | has a value already
          reset;for X in 1..2;reset                    | input:2:         | no 'end'
          reset;finally;reset;end                      | input:4:         | closes no loop
          reset;finally reset                          | input:2:         | stand alone
          reset;finally;finally                        | input:3:         | one 'finally'
          for X in 1;finally;end                       | input:2:         | cannot be in a loop
          for X 1..2;reset;end                         | input:1:         | for needs
          for X in 1..;reset;end                       | input:1:         | not a range
          for X in 1...5;reset;end                     | input:1:         | is not a
          for X in 1..2 5..6;reset;end                 | input:1:         | not a range
          for X in 1..5 step 0;reset;end               | input:1:         | never reaches
          for X in 1..5 step -1;reset;end              | input:1:         | never reaches
          for X in 1x..5x;reset;end                    | input:1:         | same unit
          for X in 1..2;end                            | input:           | no commands
          include none.afe                             | input:1:         | no such file
          for X in 0..999999999999;end                 | input:1:         | 100,000 passes
          for X in 1..400;for Y in 1..400;end;end      | input:2:         | 100,000 passes
          for X in 1..60000;let A = 1;let B = 1;end    | input:3:         | 100,000 let
          let A = x;for X in 1..99;let A = ${A}${A};end| input:3: [X=10]  | 1,000 characters
          expect PGA_RED=2.1x..1.9x                    | input:1:         | lower end first
          expect PGA_RED=1.9..2.1x                     | input:1:         | has no unit
          expect PGA_RED=0..256                        | input:1:         | from 0 to 255
          expect PGA_RED=1x..                          | input:1:         | both ends
          expect D7=in                                 | input:1:         | not a level
          expect MODE5=1                               | input:1:         | Did you mean MODE4?
          wait D7=1                                    | input:1:         | timeout 2s
          wait D7=1 timeout 3601s                      | input:1:         | 3600s
          log PGA_RED D7                               | input:1:         | file first
          log a.csv D7 d7                              | input:1:         | two columns
          log a.csv D7;log ./a.csv D6                  | input:2:         | earlier line logs
          log a.csv D7;save a.csv                      | input:2:         | both a log and a profile
          """)
  void itIsRefusedWithNoPort(String script, String place, String why) {
    assertThatThrownBy(() -> parse(script)).hasMessageStartingWith(place).hasMessageContaining(why);
  }

  @Test
  void tooManyCommandsAreRefusedBeforeAnyIsParsed() {
    assertThatThrownBy(() -> parse("for X in 1..100000;" + "nonsense;".repeat(11) + "end"))
        .hasMessageContaining("1,000,000 commands");
  }

  @Test
  void sixteenLevelsAreAllowedAndNoMore(Device<Wm8199> afe) {
    String nested = "echo deep;";
    for (int level = 0; level < 16; level++) {
      nested = "for X" + level + " in 1;" + nested + "end;";
    }
    assertThat(parse(nested).run(afe, output::add).results()).hasSize(1);
    String deeper = "for Y in 1;" + nested + "end";
    assertThatThrownBy(() -> parse(deeper)).hasMessageContaining("16 levels");
  }

  @Test
  void aDefineWinsAndAMisspeltOneIsRefused(Device<Wm8199> afe, MockTransport mock) {
    String text = "let TOP = 255\nset PGA_RED=${TOP} PGA_BLUE=${B}";
    Script.parse("input", text, Wm8199.CHIP, Map.of("top", "100", "B", "7")).run(afe, output::add);
    assertThat(mock.board().registers()).containsAllEntriesOf(Map.of(0x28, 100, 0x2A, 7));
    assertThatThrownBy(() -> Script.parse("input", text, Wm8199.CHIP, Map.of("TPO", "1", "B", "7")))
        .hasMessageContainingAll("TPO is defined", "Did you mean TOP?");
  }

  @Test
  void aReleasedScriptKeepsDollarsInFileNames(Device<Wm8199> afe) throws IOException {
    Path script = file("old.afe", "save ${A}.toml;save $${B}.toml;apply ${A}.toml");
    assertThat(Script.read(script, Wm8199.CHIP).run(afe, output::add).passed()).isTrue();
    assertThat(folder.toFile().list()).contains("${A}.toml", "$${B}.toml");
  }

  @Test
  void anIncludedFileHasItsOwnFolderAndEachPassItsOwnName(Device<Wm8199> afe) throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Path common = file("lib/common.afe", "# shared;let LAST = ${C};save p.toml");
    Path main =
        file("main.afe", "save p.toml;for C in a b a;include lib/common.afe;end;echo ${LAST}");
    Script.Outcome outcome = Script.read(main, Wm8199.CHIP).run(afe, output::add);
    assertThat(folder.resolve("lib/p.toml")).exists();
    assertThat(outcome.toJunitXml())
        .containsSubsequence(
            "\"line 1: save p.toml\"",
            "\"line 3 &gt; " + common + " line 3 [C=a]: save p.toml\"",
            "line 3 [C=b]: save",
            "line 3 [C=a #2]: save",
            "\"line 5: echo a\"");
  }

  @Test
  void includesThatNeverEndOrMultiplyAreRefused() throws IOException {
    Path first = file("a.afe", "reset;include b.afe");
    file("b.afe", "include ./a.afe");
    assertThatThrownBy(() -> Script.read(first, Wm8199.CHIP))
        .hasMessageContaining("includes itself");
    file("9.afe", "");
    for (int i = 0; i < 9; i++) {
      file(i + ".afe", ("include " + (i + 1) + ".afe;").repeat(10));
    }
    assertThatThrownBy(() -> Script.read(folder.resolve("0.afe"), Wm8199.CHIP))
        .hasMessageContaining("100,000 let, include");
  }

  @Test
  void mangledScriptsAreReadOrRefused() {
    String script =
        "let T = 9\nfor C in 0..${T} step 5\nset PGA_RED=${C}\nlog target/m.csv PGA_RED D7\nend\n"
            + "wait D7=1 timeout 2s\nexpect PGA_RED=1.9x..2.1x\nfinally\ngpio D6=0\n";
    Random random = new Random(14);
    for (int i = 0; i < 1000; i++) {
      String text = Mangler.mangle(script, random);
      Mangler.assertReadOrRefused(() -> Script.parse("input", text, Wm8199.CHIP));
    }
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(';', '\n'));
  }

  private static Script parse(String lines) {
    return Script.parse("input", lines.replace(';', '\n'), Wm8199.CHIP);
  }
}
