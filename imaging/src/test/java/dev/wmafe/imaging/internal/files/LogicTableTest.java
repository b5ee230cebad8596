package dev.wmafe.imaging.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.shared.files.Input;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogicTableTest {
  private static final String PINS = String.join(",", Heard.BUS);
  private static final String ILA =
      "Sample in Buffer,Sample in Window,TRIGGER,u/MCLK,u/VSMP,u/OP[7:0]";
  private static final String RADIX = "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,";

  private interface Row {
    String of(int index, int levels);
  }

  /** Each layout, and the picoseconds from row to row if it gives them. */
  enum Layout {
    PLAIN(0, PINS, (i, v) -> bits(v, ",")),
    TITLED(0, "Run 7\n2024-03-01,12:00\nPins: OP,MCLK,VSMP\n\n" + PINS, (i, v) -> bits(v, ",")),
    SPACES(0, "# " + PINS.replace(",", " "), (i, v) -> " " + bits(v, "  ")),
    QUOTED(0, '"' + PINS.replace(",", "\"\t\"") + '"', (i, v) -> '"' + bits(v, "\"\t\"") + '"'),
    PANDAS(0, "," + PINS, (i, v) -> i + "," + bits(v, ".0,")),
    ILA_HEX(0, ILA + RADIX + "HEX", ila(op -> "%02x".formatted(op))),
    ILA_OCTAL(0, ILA + RADIX + "OCTAL", ila(Integer::toOctalString)),
    ILA_BINARY(0, ILA + RADIX + "BINARY", ila(Integer::toBinaryString)),
    ILA_UNSIGNED(0, ILA + RADIX + "UNSIGNED", ila(op -> "" + op)),
    ILA_SIGNED(0, ILA + RADIX + "SIGNED", ila(op -> "" + (byte) op)),
    BARE_HEX(0, ILA, ila(op -> "%02X".formatted(op))),
    BARE_DECIMAL(0, ILA, ila(op -> "" + op)),
    BARE_BINARY(0, ILA, ila(op -> Integer.toBinaryString(op | 256).substring(1))),
    SIGNALTAP(
        5000,
        "Groups:\n"
            + "top|OP[7..0] = top|OP[7], top|OP[6]\n\n"
            + "Data:\n"
            + "time unit: ns, top|OP[7..0], top|MCLK, top|VSMP, "
            + IntStream.range(0, 8)
                .mapToObj(n -> "top|OP[" + n + "], ")
                .collect(Collectors.joining())
            + "\n-505, XXh, "
            + "X, ".repeat(10),
        (i, v) -> (5 * i - 500) + ", 12, " + bits(v, ", ") + ", "),
    LOGIC1(
        2500,
        "Time[s], " + PINS.replace(",", ", "),
        (i, v) ->
            BigDecimal.valueOf(2_500_000L * (i - 9), 15).toPlainString() + ", " + bits(v, ", ")),
    LOGIC2_CLOCK(
        2000,
        "Time [s]," + PINS,
        (i, v) ->
            Instant.parse("2023-12-31T23:59:59.999999901Z")
                    .plusNanos(2L * i)
                    .toString()
                    .replace("Z", "+00:00")
                + ","
                + bits(v, ",")),
    SINCE_1970(
        125,
        "Time (s);" + PINS.replace(',', ';'),
        (i, v) -> "1700000000,%012d;%s".formatted(125 * i, bits(v, ";"))),
    EXPONENTS(1250, "time_us," + PINS, (i, v) -> 125 * i + "e-5," + bits(v, ",")),
    SIGROK(
        12_500,
        "; Channels (10/10): " + PINS + "\n; Samplerate: 80 MHz\nlogic" + ",logic".repeat(9),
        (i, v) -> bits(v, ",")),
    SIGROK_TIMED(
        12_500, "; Samplerate: 80 MHz\nTime," + PINS, (i, v) -> 12 * (i + 1) + "," + bits(v, ",")),
    SIGROK_UNLABELLED(
        500, "; Channels (10/10): " + PINS + "\n; Samplerate: 2 GHz", (i, v) -> bits(v, ","));

    final long step;
    final String header;

    @SuppressWarnings("ImmutableEnumChecker")
    final Row row;

    Layout(long step, String header, Row row) {
      this.step = step;
      this.header = header;
      this.row = row;
    }
  }

  private static String bits(int levels, String delimiter) {
    return IntStream.range(0, 10)
        .mapToObj(bit -> "" + (levels >> bit & 1))
        .collect(Collectors.joining(delimiter));
  }

  private static Row ila(IntFunction<String> bus) {
    return (i, v) -> i + "," + i + ",0," + (v & 1) + "," + (v >> 1 & 1) + "," + bus.apply(v >> 2);
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void everyLayoutGivesTheChangesThatWereWritten(Layout layout) throws IOException {
    for (int seed = 0; seed < 7; seed++) {
      Random random = new Random(31L * seed + layout.name().length());
      // The first is long enough to cross the reader's windows.
      int rows = seed == 0 && layout.name().matches("PLAIN|LOGIC1|BARE_HEX") ? 70_000 : 150;
      StringBuilder text = new StringBuilder(layout.header);
      List<Integer> levels = new ArrayList<>();
      List<Long> changed = new ArrayList<>();
      for (int i = 0, now = -1; i < rows; i++) {
        if (now < 0 || random.nextBoolean()) {
          now = (Math.max(0, now) + 1 + random.nextInt(1023)) % 1024;
          levels.add(now);
          changed.add(i * Math.max(1, layout.step));
        }
        text.append('\n').append(layout.row.of(i, now));
      }
      String whole =
          ((seed % 2 == 1 ? "\uFEFF" : "") + text + (seed < 4 ? "\n" : ""))
              .replace("\n", List.of("\r\n", "\n", "\r").get(seed % 3));
      Heard heard =
          Heard.of(
              whole.getBytes(seed == 5 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8),
              Heard.BUS,
              Map.of());
      assertThat(heard.levels).as("seed %d", seed).isEqualTo(levels);
      assertThat(layout.step == 0 ? heard.times : heard.picoseconds()).isEqualTo(changed);
      assertThat(heard.tick == 0).isEqualTo(layout.step == 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"Hex, 0x0005, 6", "Hex, 5, 0x6", "Dec, 13, 14", "Bin, 0b 0000 0101, 110"})
  void logic1sOneNumber(String radix, String five, String six) throws IOException {
    String text = "Sample, Data[%s]\n0, %s\n70, %s\n".formatted(radix, five, six);
    Heard heard =
        Heard.of(text, Heard.SERIAL, Map.of("SCK", "Data0", "SDI", "data1", "SEN", "Data[2]"));
    assertThat(heard.levels).containsExactly(5, 6);
    assertThat(heard.times).containsExactly(0L, 70L);
  }

  @Test
  void aBusThatReadsTwoWaysIsRefusedUntilItsRadixIsGiven() throws IOException {
    String rows = "\n0,0,12\n1,0,34\n";
    assertThatThrownBy(() -> Heard.of("MCLK,VSMP,OP[7:0]" + rows, Heard.BUS))
        .hasMessageContainingAll("pipe:2", "'12' may be decimal or hex", "'OP[7:0] hex'");
    assertThat(Heard.of("MCLK,VSMP,OP[7:0] hex" + rows, Heard.BUS).levels)
        .containsExactly(0x12 << 2, 0x34 << 2 | 1);
    assertThat(Heard.of("MCLK,VSMP,OP[7:0] decimal" + rows, Heard.BUS).levels)
        .containsExactly(12 << 2, 34 << 2 | 1);
    assertThat(Heard.of("MCLK,VSMP,OP[0:7]\n0,0,C0\n", Heard.BUS).levels).containsExactly(3 << 2);
  }

  @Test
  void unknownLevelsAreSkippedAtTheEndsAndFlaggedOnTheBus() throws IOException {
    assertThat(Heard.of("MCLK,VSMP,OP[7:0]\nX,X,XX\n0,0,XX\n1,0,A0\nX,X,XX\n", Heard.BUS).levels)
        .containsExactly(LogicFile.UNKNOWN, 0xA0 << 2 | 1);
  }

  @Test
  void timesThatAreNoMeasurementAreNotPassedOn() throws IOException {
    for (String text :
        List.of(
            "time unit: ns, SCK, SDI, SEN,\n7, 0, 0, 0,\n8, 1, 0, 0,\n",
            "Time [s],SCK,SDI,SEN\n1.00E-03,0,0,0\n1.00E-03,1,0,0\n")) {
      Heard heard = Heard.of(text, Heard.SERIAL);
      assertThat(heard.tick).isZero();
      assertThat(heard.times).containsExactly(0L, 1L);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SCK,SDI,SEN~0,0,0~X,X,X~0,0,0~ | pipe:3: the capture has a gap",
        "SCK,SDI,SEN~0,0,0~0,2,0~ | pipe:3: column 2 has '2', not 0 or 1",
        "SCK,SDI,SEN~0,0,0~0,1 | cut short",
        "Time[s],SCK,SDI,SEN~2,0,0,0~1,1,0,0~ | pipe:3: time runs backwards",
        "Time[s],SCK,Time[s],SDI,SEN~0,0,0,0,0~1,1,2,0,0~ | time columns of their own",
        "SCK,SCK,SDI,SEN~0,1,0,0~ | 'SCK#1', 'SCK#2'",
        "a/sck,b/sck,SDI,SEN~0,1,0,0~ | 'a/sck', 'b/sck'",
        "Time [s],Channel 0,Channel 1~0,0,0~1,1,0~ | one for each of SCK, SDI, SEN",
        "Time [s],CS (sen),my sdi,sck_IBUF~0,0,0,0~ | 'SCK=sck_IBUF,SDI=mysdi,SEN=CS(sen)'"
      })
  void whatCannotBeReadNamesItsCause(String text, String message) {
    assertThatThrownBy(() -> Heard.of(text.replace('~', '\n'), Heard.SERIAL))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBusValueThatIsCutShortOrTooWideIsRefused() {
    assertThatThrownBy(() -> Heard.of("MCLK,VSMP,OP[7:0]\n0,0,A5\n1,0,A", Heard.BUS))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Heard.of("MCLK,VSMP,OP[7:0] hex\n0,0,A5\n1,0,1A5\n", Heard.BUS))
        .hasMessageContainingAll("pipe:3", "'1A5'");
  }

  @Test
  void columnsOfOneNameOrOfNoneCanBePicked() throws IOException {
    assertThat(Heard.of("SCK,SCK,SDI,SEN\n0,1,0,0\n", Heard.SERIAL, Map.of("SCK", "sck#2")).levels)
        .containsExactly(1);
    Map<String, String> columns = Map.of("SCK", "column3", "SDI", "column2", "SEN", "column1");
    assertThat(Heard.of("0,0,1\n1,1,0\n", Heard.SERIAL, columns).levels).containsExactly(1, 6);
  }

  @Test
  void anEndlessLineIsRefusedAtItsLimit() {
    String text = "SCK,SDI,SEN\n" + "0,0,0\n".repeat(20_000) + "0,".repeat(1 << 20);
    assertThatThrownBy(() -> Heard.of(text, Heard.SERIAL)).hasMessageContaining("limit of 1 MiB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pixel,wavelength,counts~0,400,30000~1,401,30010~",
        "red,green,blue~0,1,0~1,0,0~",
        "time,R,G,B~0,0,1,0~1,1,0,0~",
        "0,1,0~1,0,0~0,0,1~",
        "0,1,2~0,1,0~1,0,0~",
        "ch0,ch1,ch2~0,0,0~0,0,0~",
        "sample,value~0,0~1,1~",
        "MCLK,24,MHz~red,green,blue~5,6,7~",
        "Time [s],Packet ID,MOSI,MISO~0.001,0,0x0107,0x0000~0.002,1,0x289B,0x0000~",
        "Time [s],Packet ID,SDI,SDO~0.001,0,263,0~0.002,1,10395,0~",
        "name,type,start_time,duration,mosi,miso~SPI,result,0.1,0.01,0x01,0x00~",
        "address,value~1,0~0,1~",
        "time,addr[5:0],data[7:0]~0,01,07~1,28,9B~",
        "# wired to SCK SDI SEN~01 07~28 9B~",
        "enum pins {~  SCK, SDI, SEN,~};~write(1, 7);~",
        "write(1, 7)~pins = (MCLK, SCK, SDI, SEN)~",
        "// pins: MCLK, SCK, SDI~2, 1~",
        "int pins[] = { MCLK, SCK, SDI, SEN };~",
        ""
      })
  void pixelsAndWritesAreLeftToOtherReaders(String text) {
    byte[] bytes = text.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    assertThat(LogicCaptures.isLogic(Input.of("a.csv", new ByteArrayInputStream(bytes)), Map.of()))
        .isFalse();
  }
}
