package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that could be read in a wrong way are refused by their cause. */
class NoQuietGuessTest {
  @RegisterExtension final Shell shell = new Shell();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stats | code (hex)/1234/1232/1231 | has hex",
        "stats | 12E2/12E0/12E1 | could be hex",
        "stats | counts/30,003/30,004/29,989 | mark for thousands",
        "stats | pixel,counts/0,30003/1,30004/2,30001/Total,900 | is a summary",
        "explain | void put(uint8_t value, uint8_t reg);/void f() { put(0x23, 0x01); } | value"
            + " before reg",
        "explain | def put(self, val, addr): pass/put(0x23, 0x01) | val before addr"
      })
  void text(String command, String lines, String cause) {
    shell.input = lines.replace('/', '\n') + "\n";
    assertThat(shell.afe(command + " -").expect(2).err()).contains(cause);
  }

  @Test
  void aSummaryAtTheEndOfALongTable() {
    shell.input =
        IntStream.range(0, 5000)
            .mapToObj(pixel -> pixel + "," + (30_000 + pixel % 7))
            .collect(Collectors.joining("\n", "pixel,counts\n", "\nMean,30003\n"));
    assertThat(shell.afe("stats -").expect(2).err()).contains("stdin:5002", "is a summary");
  }

  @Test
  void textThatIsPaddedWithZerosIsStillNoCapture() {
    shell.input = "30003\n30004\n29989\n".repeat(40) + "\0".repeat(512);
    assertThat(shell.afe("decode - --out -").expect(2).err()).contains("is text");
  }

  /** One frame as a VCD: a character of SDI for each clock, and then a pulse of SEN. */
  private static String frame(String bits, char pulse) {
    StringBuilder vcd =
        new StringBuilder(
            "$timescale 1us $end $var wire 1 c SCK $end $var wire 1 d SDI $end $var wire 1 e SEN"
                + " $end $enddefinitions $end\n#0 xc xd xe\n#1 0c 0d 0e\n");
    int time = 2;
    for (char bit : bits.toCharArray()) {
      vcd.append("#%d %cd\n#%d 1c\n#%d 0c\n".formatted(time++, bit, time++, time++));
    }
    return vcd + "#%d %ce\n#%d 0e\n".formatted(time, pulse, time + 1);
  }

  @Test
  void anUnknownLevelInASerialFrame() {
    shell.input = frame("10100001000000", '1');
    assertThat(shell.afe("explain -").expect(0).out()).contains("28=40");
    assertThat(shell.afe("replay -").expect(2).err()).contains("is a logic capture");
    shell.input = frame("1010000x000000", '1');
    assertThat(shell.afe("explain -").expect(2).err()).contains("SDI or SCK is unknown");
    shell.input = frame("10100001000000", 'z');
    assertThat(shell.afe("explain -").expect(2).err()).contains("SEN is unknown");
  }
}
