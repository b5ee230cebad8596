package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.bringup.ExportFormat;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Violation;
import dev.wmafe.system.SenderCase.Levels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** gcc builds every exported C sender into one program, whose pins drive the simulated chips. */
class CSenderTest {
  private static final List<SenderCase> CASES = SenderCase.all();
  private static final String STRICT =
      " -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror ";
  private static final double NANOSECOND = 1000;

  /** Pins take no time, and the delay is no longer than asked: the worst case for the limits. */
  private static final String PINS =
      """
      #include <stdio.h>
      static const char *label;
      static unsigned long now;
      static int levels[3];
      static void set(int pin, int level) {
        levels[pin] = level;
        printf("%s %lu %d%d%d\\n", label, now, levels[0], levels[1], levels[2]);
      }
      static void set_sck(int level) { set(0, level); }
      static void set_sdi(int level) { set(1, level); }
      static void set_sen(int level) { set(2, level); }
      static void pause_ns(unsigned ns) { now += ns; }
      #define SEND(name, from) \\
        label = #name "/" #from; now = 0; \\
        for (int i = 0; i < 3; i++) levels[i] = #from[i] - '0'; \\
        name##_send(set_sck, set_sdi, set_sen, pause_ns);
      """;

  private static final List<String> START_LEVELS =
      List.of("000", "001", "010", "011", "100", "101", "110", "111");

  @TempDir static Path folder;
  private static Map<String, List<Levels>> traces;

  @BeforeAll
  static void buildAndRun() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("gcc", "--version"), "gcc");
    StringBuilder includes = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (SenderCase each : CASES) {
      Files.writeString(folder.resolve(each.name() + ".h"), header(each, each.name()));
      includes.append(("#include \"" + each.name() + ".h\"\n").repeat(2));
      START_LEVELS.forEach(from -> calls.append("SEND(" + each.name() + ", " + from + ")\n"));
    }
    Files.writeString(folder.resolve("unused.c"), includes);
    Files.writeString(
        folder.resolve("main.c"), includes + PINS + "int main(void) {\n" + calls + "}\n");
    traces =
        SenderCase.traces(
            SenderCase.run(folder, "gcc -std=c99" + STRICT + "main.c unused.c -o main && ./main"));
  }

  private static String header(SenderCase each, String name) {
    return each.profile().export(ExportFormat.C_SENDER, name);
  }

  @Test
  void setsUpEveryChipFromAnyPinLevelsThatHaveOnlyJustBeenSet() {
    for (SenderCase each : CASES) {
      for (String from : START_LEVELS) {
        SimulatedBoard board = each.wrongBoard();
        // SCK rises under SEN, so that the chip has counted no clock before the sender starts.
        List<Levels> before = List.of(new Levels(0, "001"), new Levels(0, from.charAt(0) + "01"));
        SenderCase.play(before, 0, board);
        SenderCase.play(List.of(new Levels(0, from)), 0, board).clearHistory();
        each.assertSetsUp(traces.get(each.name() + "/" + from), NANOSECOND, board);
        assertThat(board.frames())
            .map(frame -> Map.entry(frame.address(), frame.data()))
            .containsExactlyElementsOf(each.rows());
      }
    }
  }

  @Test
  void halfTheDelayIsStillLegalAndLessIsCaught() {
    for (SenderCase each : CASES) {
      List<Levels> trace = traces.get(each.name() + "/000");
      each.assertSetsUp(trace, 0.5 * NANOSECOND, each.wrongBoard());
      assertThat(SenderCase.play(trace, 0.49 * NANOSECOND, each.wrongBoard()).violations())
          .extracting(Violation::rule)
          .containsOnly("tSEW");
      assertThat(SenderCase.play(trace, 0.09 * NANOSECOND, each.wrongBoard()).violations())
          .extracting(Violation::rule)
          .contains("tSPER", "tSCKH", "tSCKL", "tSCE", "tSEC");
    }
  }

  @Test
  void isCleanAsC11AndAsCpp() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("g++", "--version"), "g++");
    for (String compiler : List.of("gcc -std=c11", "g++ -std=c++11 -Wold-style-cast -x c++")) {
      SenderCase.run(folder, compiler + STRICT + "-c main.c unused.c");
    }
  }

  @Test
  void isCleanWhereAnIntHasSixteenBits() throws Exception {
    Prerequisites.require(AvrTools.isAvailable(), AvrTools.PACKAGES);
    SenderCase.run(folder, "avr-gcc -mmcu=atmega328p -std=c99" + STRICT + "-c main.c unused.c");
  }

  @Test
  void aSecondTableOfTheSameNameIsNotSilentlySkipped() throws Exception {
    Files.writeString(
        folder.resolve("clash.c"), header(CASES.get(5), "afe") + header(CASES.get(6), "afe"));
    assertThatThrownBy(() -> SenderCase.run(folder, "gcc -fsyntax-only clash.c"))
        .hasMessageContaining("afe_table");
  }

  @Test
  void readsBackAsTheSameWrites() {
    for (SenderCase each : CASES) {
      assertThat(
              WriteList.parse("h", header(each, "afe"), WriteList.Radix.HEX_UNLESS_DOUBTFUL)
                  .writes())
          .map(write -> Map.entry(write.address(), write.data()))
          .containsExactlyElementsOf(each.rows());
    }
  }
}
