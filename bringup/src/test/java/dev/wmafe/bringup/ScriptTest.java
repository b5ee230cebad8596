package dev.wmafe.bringup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.mock.junit.MockAfeExtension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

@ExtendWith(MockAfeExtension.class)
class ScriptTest {
  private static final Path SAMPLE = Path.of("src/test/resources/samples/format-1.afe");

  private final List<String> output = new ArrayList<>();

  @Test
  void theStoredSampleStillRuns(Device<Wm8199> afe, MockTransport mock) {
    assertThat(Script.read(SAMPLE, Wm8199.CHIP).run(afe, output::add).results())
        .extracting(Script.Result::message)
        .containsOnly("");
    assertThat(mock.board().registers())
        .containsAllEntriesOf(Map.of(0x01, 0x25, 0x06, 0x11, 0x22, 0x10, 0x2A, 0x33));
    assertThat(output).contains("it's done");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          set PGA_RED=9x          | out of range
          set MODE4=1             | CDS is not possible
          set RLCV=4V             | RLCDACRNG
          write 24=00             | register map
          write 01=47             | CDS is not possible
          apply missing.toml      | no such file
          save no/folder/a.toml   | folder is missing
          sleep 10                | has no unit
          exepct MONO=1           | Did you mean expect?
          expect MONO=2           | no code
          MONO=1                  | put set before it
          reset now               | takes no arguments
          dump --port mock:       | whole run
          dump --chip wm8259      | one chip throughout
          set "MONO=1             | never closed
          """)
  void aBadLineIsFoundWithNoPort(String line, String message) {
    assertThatThrownBy(() -> parse("reset\n# comment\n" + line))
        .hasMessageStartingWith("input:3: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"set MODE4=1", "gpio D3=1", "set RLCV=4V"})
  void whatNeedsThePortIsStillFoundBeforeTheFirstWrite(
      String line, Device<Wm8199> afe, MockTransport mock) {
    Script.Outcome outcome = parse("set MONO=1\n" + line).run(afe, output::add);
    assertThat(outcome.failure().orElseThrow()).hasMessageStartingWith("input:2: ");
    assertThat(mock.writes()).isEmpty();
  }

  @Test
  void clocksCarryFromLineToLine() {
    assertThatThrownBy(
            () ->
                parse(
                    "reset\n"
                        + "mode --sensor ccd --colour mono --mclk 24MHz --pixel-rate 8MHz\n"
                        + "set CDSREF=normal"))
        .hasMessageContainingAll("input:3", "CDSREF=advance_1");
  }

  @Test
  void aScriptCanApplyWhatItSaved(Device<Wm8199> afe, MockTransport mock, @TempDir Path folder)
      throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("s.afe"),
            "set PGA_RED=9\r\nsave 'my board.toml'\r\nreset\r\n./afe apply \"my board.toml\"\r\n");
    assertThat(Script.read(script, Wm8199.CHIP).run(afe, output::add).passed()).isTrue();
    assertThat(mock.board().register(0x28)).isEqualTo(9);
  }

  @Test
  void aFailedExpectationStopsItAndTheReportKeepsTextAsText(Device<Wm8199> afe, MockTransport mock)
      throws Exception {
    Script.Outcome outcome =
        parse("echo <a href=\"x\">&]]>\u0001\nexpect MONO=1\nset MONO=1").run(afe, output::add);
    assertThat(outcome.results())
        .extracting(Script.Result::status)
        .containsExactly(Script.Status.PASSED, Script.Status.FAILED, Script.Status.SKIPPED);
    assertThat(mock.writes()).isEmpty();
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(outcome.toJunitXml().getBytes(UTF_8)))
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors", "skipped").map(suite::getAttribute))
        .containsExactly("3", "1", "0", "1");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(0)).getAttribute("name"))
        .isEqualTo("line 1: echo <a href=\"x\">&]]>?");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .contains("input:2:", "Expected MONO=1, but it is false");
  }

  @Test
  void mangledScriptsAreReadOrRefused() throws IOException {
    String script = Files.readString(SAMPLE).replaceAll("(?m)^.*format-1.*\n", "");
    Random random = new Random(4);
    for (int i = 0; i < 1000; i++) {
      String text = Mangler.mangle(script, random);
      Mangler.assertReadOrRefused(() -> parse(text));
    }
  }

  private static Script parse(String text) {
    return Script.parse("input", text, Wm8199.CHIP);
  }
}
