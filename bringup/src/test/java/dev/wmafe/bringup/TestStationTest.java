package dev.wmafe.bringup;

import static dev.wmafe.bringup.Script.Status.ERROR;
import static dev.wmafe.bringup.Script.Status.FAILED;
import static dev.wmafe.bringup.Script.Status.PASSED;
import static dev.wmafe.bringup.Script.Status.SKIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.mock.junit.MockAfeExtension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code expect}, {@code wait}, {@code log} and {@code finally}. A semicolon ends a line. */
@ExtendWith(MockAfeExtension.class)
class TestStationTest {
  @TempDir Path folder;
  private Device<Wm8199> afe;
  private MockTransport mock;
  private Consumer<String> output = line -> {};

  @BeforeEach
  void connect(Device<Wm8199> device, MockTransport transport) {
    afe = device;
    mock = transport;
  }

  /** By the datasheet, gain code 179 is 208 / (283 - 179) = 2, and offset code 0 is -260 mV. */
  @ParameterizedTest
  @CsvSource({
    "PGA_RED=1.9x..2.1x, true",
    "PGA_RED=2x..2x, true",
    "PGA_RED=2.001x..3x, false",
    "PGA_RED=1x..1.999x, false",
    "PGA_RED=6dB..6.1dB, true",
    "PGA_RED=0..179, true",
    "PGA_RED=180..0xFF, false",
    "PGA_RGB=1.9x..2.1x, false",
    "DAC_RED=-260mV..-0.25V, true",
    "DAC_RED=-259mV..0V, false",
    "d7=low PGA_RED=179, true",
    "D7=1 PGA_RED=179, false",
    "D6=1, true",
  })
  void rangesAndPinsAreJudged(String wanted, boolean holds) throws IOException {
    mock.drivePin("D7", false);
    assertThat(statuses(run("set PGA_RED=179 DAC_RED=0;expect " + wanted)))
        .containsExactly(PASSED, holds ? PASSED : FAILED);
  }

  @Test
  void aPinThatThePortLacksIsFoundBeforeTheFirstWrite() throws IOException {
    assertThat(statuses(run("set MONO=1;expect D3=1"))).containsExactly(SKIPPED, ERROR);
    assertThat(mock.writes()).isEmpty();
  }

  @Test
  void aWaitEndsWhenThePinChangesAndFailsIfItNeverDoes() throws Exception {
    mock.drivePin("D7", false);
    assertThat(run("wait D7=1 timeout 10 ms").results().get(0).message())
        .contains("Gave up after 10ms", "Expected D7=1, but it is 0");
    Thread script = Thread.currentThread();
    Thread lamp =
        new Thread(
            () -> {
              while (script.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
              }
              mock.drivePin("D7", true);
            });
    lamp.setDaemon(true);
    lamp.start();
    assertThat(run("wait D7=1 timeout 60s").passed()).isTrue();
  }

  @Test
  void rowsSurviveAFailureAndTheNextRunAddsToThem() throws IOException {
    String script =
        "for G in 75 179;set PGA_RED=${G} DAC_RED=0;log g.csv PGA_RED DAC_RED CDS D7;end;expect"
            + " D7=0";
    run(script);
    run(script);
    List<String> lines = Files.readAllLines(folder.resolve("g.csv"));
    assertThat(lines)
        .map(line -> line.split(",", 2)[1])
        .containsExactly(
            "G,PGA_RED,DAC_RED,CDS,D7",
            "75,1,-0.26,true,1",
            "179,2,-0.26,true,1",
            "75,1,-0.26,true,1",
            "179,2,-0.26,true,1");
    assertThat(Instant.parse(lines.get(1).split(",")[0])).isAfter(Instant.EPOCH);
  }

  @Test
  void textStaysTextInASpreadsheet() throws IOException {
    run("for X in =1+1 -40mV -40 @a 'a,\"b\"';log t.csv D7;end");
    assertThat(Files.readAllLines(folder.resolve("t.csv")))
        .map(line -> line.split(",", 2)[1])
        .containsExactly("X,D7", "'=1+1,1", "'-40mV,1", "-40,1", "'@a,1", "\"a,\"\"b\"\"\",1");
  }

  @Test
  void aFileThatASpreadsheetSavedIsContinuedAndAnyOtherIsLeftAlone() throws IOException {
    String saved = "\uFEFF\"time\",\"D7\"\r\nnoon,0";
    Path log = Files.writeString(folder.resolve("s.csv"), saved);
    assertThatThrownBy(() -> run("reset;log s.csv D6")).hasMessageContainingAll(":2:", "time,D6");
    assertThat(Files.readString(log)).isEqualTo(saved);
    run("log s.csv D7");
    assertThat(Files.readString(log)).matches(saved + "\r\n[^,\n]+,1\r\n");
  }

  @Test
  void everyLineOfFinallyIsTriedAndTheFirstFailureStays() throws IOException {
    mock.drivePin("D7", true);
    Script.Outcome outcome =
        run("gpio D6=1;expect MONO=1;reset;finally;gpio D7=0;expect D7=0;gpio D6=0");
    assertThat(statuses(outcome)).containsExactly(PASSED, FAILED, SKIPPED, ERROR, FAILED, PASSED);
    assertThat(outcome.failure()).isEmpty();
    assertThat(lampIsOn()).isFalse();
  }

  @Test
  void finallyRunsAfterARefusalOnlyIfALineHasRun() throws IOException {
    assertThat(statuses(run("set MODE4=1;finally;gpio D6=0"))).containsExactly(ERROR, SKIPPED);
    assertThat(statuses(run("gpio D6=1;set MODE4=1;finally;gpio D6=0")))
        .containsExactly(PASSED, ERROR, PASSED);
    assertThat(mock.writes()).isEmpty();
  }

  @Test
  void finallyRunsAfterAnInterruptAndKeepsTheFlag() throws IOException {
    output = line -> Thread.currentThread().interrupt();
    Script.Outcome outcome = run("gpio D6=1;sleep 3600s;finally;set MONO=1;sleep 1ms;gpio D6=0");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(statuses(outcome)).containsExactly(PASSED, ERROR, PASSED, PASSED, PASSED);
    assertThat(outcome.failure().orElseThrow().kind()).isEqualTo(AfeException.Kind.INTERRUPTED);
    assertThat(lampIsOn()).isFalse();
  }

  @Test
  void finallyRunsWhenTheCallersOwnCodeThrows() {
    output =
        line -> {
          throw new IllegalStateException(line);
        };
    assertThatThrownBy(() -> run("gpio D6=1;finally;echo Off;gpio D6=0")).hasMessage("D6=1");
    assertThat(lampIsOn()).isFalse();
  }

  private boolean lampIsOn() {
    return mock.gpio().orElseThrow().get("D6");
  }

  private static List<Script.Status> statuses(Script.Outcome outcome) {
    return outcome.results().stream().map(Script.Result::status).toList();
  }

  private Script.Outcome run(String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("job.afe"), lines.replace(';', '\n'));
    return Script.read(file, Wm8199.CHIP).run(afe, output);
  }
}
