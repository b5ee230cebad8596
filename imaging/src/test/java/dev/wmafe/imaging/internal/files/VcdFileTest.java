package dev.wmafe.imaging.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VcdFileTest {
  private static final String PORT =
      "$var wire 1 a sck $end $var wire 1 b sdi $end $var wire 1 c sen $end\n";
  private static final String END = "$enddefinitions $end\n";

  private static String scope(String name, String inside) {
    return "$scope module " + name + " $end\n" + inside + "$upscope $end\n";
  }

  @Test
  void randomDumpsGiveTheChangesThatWereWritten() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      String bus = List.of("#", "$x", "b1", "a_long_identifier").get(seed % 4);
      boolean rising = seed % 5 == 0;
      int decimals = seed % 3 == 0 ? 3 : 0;
      String wires =
          "$var wire 1 ! MCLK $end $var reg 1 \" vsmp [0:0] $end $var real 64 % volts $end\n"
              + ("$var wire 8 " + bus + (rising ? " op[0:7]" : " OP [7:0]") + " $end\n");
      StringBuilder text =
          new StringBuilder(
              "$timescale 1 ns $end\n" + scope("tb", wires + scope("dut", wires)) + END);
      List<Integer> levels = new ArrayList<>();
      List<Long> picoseconds = new ArrayList<>();
      long time = 0;
      for (int i = 0, now = 0; i < (seed < 2 ? 50_000 : 100); i++) {
        text.append("#" + BigDecimal.valueOf(time, decimals).toPlainString() + "\nr1.5 %\n");
        if (i == 0 || random.nextBoolean()) {
          now = (now + 1 + random.nextInt(1023)) % 1024;
          int op = rising ? Integer.reverse(now >> 2) >>> 24 : now >> 2;
          text.append(
              (now & 1)
                  + "! "
                  + (now >> 1 & 1)
                  + "\"\tb"
                  + Integer.toBinaryString(op)
                  + " "
                  + bus
                  + "\r\n");
          levels.add(now);
          picoseconds.add(decimals == 0 ? 1000 * time : time);
        }
        time += 1 + random.nextInt(5000);
      }
      Heard heard = Heard.of(text.toString(), Heard.BUS);
      assertThat(heard.levels).as("seed %d", seed).isEqualTo(levels);
      assertThat(heard.picoseconds()).as("seed %d", seed).isEqualTo(picoseconds);
    }
  }

  @Test
  void wiresOfOneNameAreReadOnlyWhileTheyAgree() throws IOException {
    String same =
        scope("tb", PORT + scope("dut", "$var wire 1 d sck $end\n"))
            + END
            + "#0 0a 0b 0c 0d #1 1d 1a\n";
    assertThat(Heard.of(same, Heard.SERIAL).levels).containsExactly(0, 1);
    String different = same + "#2 0d\n";
    assertThatThrownBy(() -> Heard.of(different, Heard.SERIAL))
        .hasMessageContaining("2 channels called 'SCK': 'tb.sck', 'tb.dut.sck'");
    assertThat(Heard.of(different, Heard.SERIAL, Map.of("SCK", "tb.sck")).levels)
        .containsExactly(0, 1);
    assertThat(Heard.of(different, Heard.SERIAL, Map.of("SCK", "dut.sck")).levels)
        .containsExactly(0, 1, 0);
  }

  @Test
  void namesThatDifferOnlyInCaseOrNotAtAllCanBePicked() throws IOException {
    String text =
        scope("t", PORT + "$var wire 1 d SCK $end $var wire 1 e sck $end\n")
            + END
            + "#0 0a 0b 0c 1d 0e #1 1e\n";
    assertThatThrownBy(() -> Heard.of(text, Heard.SERIAL))
        .hasMessageContaining("'t.sck#1', 't.SCK', 't.sck#2'");
    assertThat(Heard.of(text, Heard.SERIAL, Map.of("SCK", "t.SCK")).levels).containsExactly(1);
    assertThat(Heard.of(text, Heard.SERIAL, Map.of("SCK", "t.sck#2")).levels).containsExactly(0, 1);
  }

  @Test
  void unusedWiresAreReadUpToTheirLimit() throws IOException {
    StringBuilder wires = new StringBuilder();
    for (int i = 0; i < 999_997; i++) {
      wires.append("$var wire 64 w").append(i).append(" n $end\n");
    }
    assertThat(Heard.of(wires + PORT + END + "#0 1a 0b 1c b1 w77\n", Heard.SERIAL).levels)
        .containsExactly(5);
    assertThatThrownBy(() -> Heard.of(wires + PORT + "$var wire 1 z z $end\n" + END, Heard.SERIAL))
        .hasMessageContaining("limit of a million wires");
  }

  @Test
  void whatCannotBeReadNamesItsCause() {
    assertThatThrownBy(() -> Heard.of("$scope module m $end\n".repeat(5000), Heard.SERIAL))
        .hasMessageContaining("limit of 4096 characters");
    assertThatThrownBy(() -> Heard.of(PORT + END + "#5 0a\n#4\n", Heard.SERIAL))
        .hasMessageContaining("pipe:4: time runs backwards");
    assertThatThrownBy(() -> Heard.of(PORT + END + "#5 0q\n", Heard.SERIAL))
        .hasMessageContaining("'0q' is not a change of any declared wire");
    String late = PORT + END + "#0\n" + "0a\n".repeat(400_000) + "#2.5 1a\n";
    assertThatThrownBy(() -> Heard.of(late, Heard.SERIAL)).hasMessageContaining("finer timescale");
  }
}
