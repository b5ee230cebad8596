package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Write lists that are code, logs or an analyser's words. In the tables, ~ ends a line. */
class LooseFormsTest {
  /**
   * What comes first, a row with A for the address, V the value and W both, and what comes last.
   */
  private static final List<String> FORMS =
      List.of(
          "@put_reg(port, <A>, <V>);~@",
          "void put(int a, int v);~int init(void)~{~@  (void) put((uint8_t) <A>, <V>); delay(1); /*"
              + " x */@~}",
          "static int init(dev_t *d) {~ int ret;~@ ret = afe_write(d->spi, <A>,~ <V>);~ if (ret <"
              + " 0)~  return ret;~@ return 0;~}",
          "import afe~def put(port, reg, val):~    port.send(reg, val)~def main():~    '''Sets up;"
              + " put(p, 1, 2)'''~@    put(p, <A>, <V>)  # if mono~@if __name__ == '__main__':~   "
              + " main()~",
          "with Afe() as dev:~@    dev.write(value=<V>, addr=<A>)~@",
          "@spi.xfer2([<A>, <V>])~@",
          "INIT = [~@    (<A>, <V>),  # mono~@]~",
          "INIT: list = (~@[<A>, <V>], @)",
          "INIT = bytes([@<A>, <V>, @])",
          "@(<A>, <V>),~@",
          "REGS = {~@  <A>: <V>,~@}",
          "[~@{\"value\": <V>, \"address\": <A>},~@]",
          "const uint8_t regs[64] = {~@  [<A>] = <V>,~@};",
          "static const struct { uint8_t reg; uint8_t val; } init[] = {~@ { .reg = <A>, .val = <V>"
              + " },~@};",
          "struct r init[] = {~@ { .val = <V>, .addr = <A> },~@};",
          "#ifndef H~#define H~#ifdef __cplusplus~extern \"C\" {~#endif~const byte init[][2]"
              + " PROGMEM = {~@ {<A>, (byte) <V>},~@};~#ifdef __cplusplus~}~#endif~#endif",
          "class Init {~ static final int[][] ALL = new int[][] {~@{<A>, <V>},@};~}",
          "@[   12.345678] wm8199 spi0.0: write reg <A> = <V>~[   12.345679] wm8199 spi0.0: read"
              + " reg 0x07 = 0x41~@",
          "Log opened~@2024-03-01 10:20:30,123 DEBUG afe: wrote <V> to <A>~@",
          "@Mar  1 10:20:30 host scan[17]: fe_write_data(addr=<A>, data=<V>)~@",
          "@10:20 <A>=<V>~@",
          "@10:20 <A>:<V>~@",
          "@1.5 TX: <A> <V>~1.6 RX: 0x07 0x41~@",
          "@10:20:30.123 -> <A> <V>~@",
          "@17 W <A> <V>~18 R 0x07 0x41~@",
          "@I (312) afe: reg[<A>] <- <V>~@",
          "@reg=<A>,val=<V>~@",
          "Time [s],Packet ID,MOSI,MISO~@0.001,<N>,<W>,0x0000~@0.9,99,0x1700,0x0000~",
          "Time [s];Packet ID;MOSI;MISO~@0,001;;<W>;0x0000~@",
          "Time [s],Packet ID,MOSI,MISO~@0.001,<N>,<HA>,0x00~0.002,<N>,<HV>,0x00~@",
          "name,type,start_time,duration,\"mosi\",\"miso\"~@\"SPI\",\"enable\",1,0,,~\"SPI\",\"result\",1,0,<HA>,0x00~\"SPI\",\"result\",1,0,<HV>,0x00~\"SPI\",\"disable\",1,0,,~@",
          "Id,Time[ns],SPI: MOSI transfer~@<N>,100,<HA> <HV>~@");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          put_reg(port, 0x01, 0x07);~put_reg(port, 0x28, 0x9B); | [01=07, 28=9B] | the calls of put_reg.
          INIT = [~    (0x01, 0x07),  # mono~    (0x28, 0x9B),~] | [01=07, 28=9B] | the array INIT.
          Time [s],Packet ID,MOSI,MISO~0.001,0,0x0107,0x0000~0.002,1,0x289B,0x0000 | [01=07, 28=9B] | the SPI words on MOSI.
          static const struct { uint8_t reg; uint8_t val; } init[] = {~ { .reg = 0x01, .val = 0x23 },~ { .reg = 0x28, .val = 0xB3 },~}; | [01=23, 28=B3] | the array init.
          const byte init[][2] PROGMEM = {~ {0x01u, 0x23U},~ {0x28, 0b10110011},~}; | [01=23, 28=B3] |
          void f() {~w(1, 0x07UL); delay(5);~w(static_cast<uint8_t>(0x28), 155);} | [01=07, 28=9B] | the calls of w in f. Left out: 1 call of delay (line 2).
          w(0, uint8_t(1), B00000111); w(0, 0x28, 0b1001'1011); | [01=07, 28=9B] | the calls of w.
          Time,MOSI~#DIV/0!,0x0107~2,0x289B | [01=07, 28=9B] | the SPI words on MOSI.
          Note,Address,Value~#N/A,01,07~,28,9B | [01=07, 28=9B] |
          MOSI~0107~1100~1200~289B | [01=07, 28=9B] | the SPI words on MOSI. Left out: 2 read frames (first on line 3).
          12:01:02 scan at 300 dpi, 16 bits~12:01:03 W 01 07~12:01:04 R 01 07~12:01:05 W 28 9B | [01=07, 28=9B] | the log's lines with 'W'. Left out: 1 other line (line 1), 1 read (line 3).
          spi-1: 01 07~spi-1: 11 00~spi-1: 28 9B | [01=07, 28=9B] | the log's lines with 'spi-1'. Left out: 1 read (line 2).
          """)
  void saysWhatItTook(String text, String writes, String origin) {
    WriteList list = parse(text, "");
    assertThat(list.writes()).hasToString(writes);
    assertThat(list.extract().map(Object::toString).orElse(null))
        .isEqualTo(origin == null ? null : "Took 2 writes from " + origin);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          w(0x01, 0x07);~w(0x28, 0x80 | 3);                        @ 2 @ not worked out
          w(0x01, 0x07);~w(GAIN, 0x80);                            @ 2 @ 'GAIN'
          w(0x01, 0x07);~w(0x28, FF);                              @ 2 @ 'FF'
          w(0x01, 0x07);~w(0x28, -1);                              @ 2 @ '-1'
          w(0x01, 0x07);~w(0x28, 010);                             @ 2 @ octal
          w(1, 7);~w(20, 80);                                      @ 2 @ looks decimal
          w(a, 0x01, 0x07);~w(b, 0x28, 0x9B);                      @ 2 @ one chip
          w(0x01, 0x07, 10);                                       @ 1 @ three numbers
          w(0x01, 0x07);~w(0x28, 0x9                               @ 2 @ never closed
          w(0x01, 0x07);~for (i = 0; i < 3; i++)~ w(0x28, 0x9B);   @ 3 @ 'for' on line 2
          if (mono) {~ f();~ w(0x01, 0x07);~}                      @ 3 @ 'if' on line 1
          if (a) f(); else w(0x01, 0x07);                          @ 1 @ 'else'
          do { w(0x01, 0x07); } while (x);                         @ 1 @ 'do'
          for i in x:~  f()~  w(0x01, 0x07)                        @ 3 @ 'for'
          if x: f(); w(0x01, 0x07)                                 @ 1 @ 'if'
          w(0x01, 0x07)~w(0x28, 0x9B) if x else None               @ 2 @ 'if'
          w(0x01, 0x07);~mono && w(0x28, 0x9B);                    @ 2 @ '&&'
          w(0x01, 0x07);~TWICE(w(0x28, 0x9B));                     @ 2 @ More than one
          void f() {~w(0x01, 0x07);~if (m) return;~w(0x28, 1);~}   @ 4 @ 'return' on line 3
          void loop() {~w(0x01, 0x07);~}                           @ 2 @ 'loop'
          w(0x01, 0x07);~#ifdef A~w(0x28, 0x9B);~#endif            @ 2 @ preprocessor
          \\#define G() \\~ w(0x28, 1)~w(0x01, 0x07);~G();         @ 4 @ writes of its own
          \\#define G w(0x28, 1)~w(0x01, 0x07);~G;                 @ 3 @ writes of its own
          \\#define EACH for (;;)~EACH~w(0x01, 0x07);              @ 3 @ 'EACH'
          w(0x01, 0x07);~regs[0x28] = 0x9B;                        @ 2 @ could be a write
          read_reg(0x01, 0x07);                                    @ 1 @ By its name
          x[] = {~{1, 2},~#include "more.h"~};                     @ 3 @ included file
          {1, 2},~MORE_ROWS                                        @ 2 @ outside any
          MORE_ROWS,~{1, 2}                                        @ 1 @ outside any
          {1, 2},~{REG VAL}                                        @ 2 @ just an address
          X = [(0x01, 0x07)] * 2                                   @ 1 @ expression
          X = [(0x01, 0x07) for i in y]                            @ 1 @ expression
          X = [(0x01, 0x07)]~X += [(0x28, 0x9B)]                   @ 2 @ second time
          X = {0x01: 0x07}~X[0x01] = y                             @ 2 @ may change
          X = [(0x01, 0x07)]~X.reverse()                           @ 2 @ may change
          X = {0x01: 0x07,~0x28: 255 // 2~}                        @ 2 @ not worked out
          X = {0x01: 0x07,~1: 0x03}                                @ 2 @ given twice
          X = [(0x01, 0x07, 5)]                                    @ 1 @ just an address
          x[] = {[0x01] = 0x07,~0x03};                             @ 2 @ same kind
          x[] = {{.mask = 1, .val = 2}};                           @ 1 @ which of
          struct {int val; int reg;} x[] = {~{0x07, 0x01}};        @ 2 @ value comes first
          1.5 write 01 07~1.6 write 28 9B 00                       @ 2 @ not just
          1.5 write 01 07~1.6 write 28                             @ 2 @ not just
          1.5 write 01 07~1.6 write 28 9B failed                   @ 2 @ failure
          1.5 write 01 07~1.6 28 9B                                @ 2 @ does not
          1.5 write 0x07 -> 0x01                                   @ 1 @ arrow
          1.5 write 0x20 = 50                                      @ 1 @ looks decimal
          1.5 01=07~1.6 GAIN=0x9B                                  @ 2 @ not just
          1.5 W 01 07~1.6 28 9B W                                  @ 2 @ not just
          1.5 write 0x01 |= 0x07                                   @ 1 @ not just
          1.5 write 0x01 0x07~1.6 last message repeated 3 times    @ 2 @ folded
          \\#define FF 0x10~x[] = {{0x01, FF}};                     @ 2 @ macro
          def f():~  w(0x01, 0x07)~for i in x:~  f()               @ 4 @ exactly once
          Packet,MOSI,MISO~1,0x0107,0~2,0x28                       @ 3 @ header's columns
          1.5 3 01 07                                              @ 1 @ not just
          01,07,write~07,41,read                                   @ 2 @ is a read
          Time,MOSI~1,0x01~2,0x07~3,0x28~4,0x9B                    @ 2 @ told apart
          Packet,MOSI~1,0x01~1,0x07~2,0x28                         @ 4 @ told apart
          Packet,MOSI~1,0x0107~2,0xA26C                            @ 3 @ 14 bits
          Packet,MOSI~1,263~2,10395                                @ 1 @ could be decimal
          Time,CLK,MOSI~0,0,1~1,1,1                                @ 1 @ levels
          """)
  void whatCouldChangeTheWritesIsRefused(String text, int line, String message) {
    assertThatThrownBy(() -> parse(text.replace("\\#", "#"), ""))
        .hasMessageStartingWith("input:" + line + ": ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          afe(0x01, 0x07); asic(0x01, 0x20); afe(0x28, 0x9B);                      | afe    | asic
          void mono() { w(1, 7); w(0x28, 0x9B); }~void colour() { w(1, 3); }       | mono   | colour
          A = [(1, 7), (0x28, 0x9B)]~for a, v in A:~  dev.write(a, v)              | A      | dev.write
          1.0 afe: write 01 07~1.1 motor: write 01 02~1.2 afe: write 28 9B         | afe    | motor
          """)
  void severalFunctionsAreListedUntilOneIsPicked(String text, String wanted, String other) {
    assertThatThrownBy(() -> parse(text, ""))
        .hasMessageContainingAll(wanted, other, "the function argument");
    assertThatThrownBy(() -> parse(text, "absent"))
        .hasMessageContainingAll("absent", wanted, other);
    WriteList list = parse(text, wanted);
    assertThat(list.writes()).hasToString("[01=07, 28=9B]");
    assertThat(list.extract().orElseThrow().leftOut()).hasSize(1);
  }

  @Test
  void aPickedFunctionThatCallsAnotherWriterIsRefused() {
    String text = "void gain(int g) { w(0x28, g); }~void init() {~w(1, 7);~gain(3);~}";
    assertThatThrownBy(() -> parse(text, "init"))
        .hasMessageStartingWith("input:4: gain makes writes of its own");
  }

  @Property(seed = "11", tries = 60)
  void everyFormGivesTheWritesThatWentIn(@ForAll long seed) {
    Random random = new Random(seed);
    List<Frame.Write> writes = randomWrites(random);
    for (String form : FORMS) {
      String text = print(form, writes, random);
      assertThat(parse(text, "").writes()).as(text).isEqualTo(writes);
    }
  }

  @Property(seed = "12", tries = 3000)
  void mangledFormsAreReadOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    String text = print(FORMS.get(random.nextInt(FORMS.size())), randomWrites(random), random);
    Mangler.assertReadOrRefused(() -> parse(Mangler.mangle(text.replace('~', '\n'), random), ""));
  }

  @Property(seed = "13", tries = 30)
  void everyWriteKeepsItsLine(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    List<Integer> lines = new ArrayList<>();
    for (int line = 1; lines.size() < 200; ) {
      int gap = random.nextInt(4) * random.nextInt(50);
      text.append("~".repeat(gap)).append("w(0x01, 0x07); ");
      line += gap;
      lines.add(line);
    }
    WriteList list = parse(text.toString(), "");
    assertThat(IntStream.range(0, lines.size()).mapToObj(list::lineOf)).isEqualTo(lines);
  }

  /** No address comes twice, as in a dict, and none has a4 set, as in a read. */
  private static List<Frame.Write> randomWrites(Random random) {
    List<Frame.Write> writes = new ArrayList<>();
    IntStream.range(1, 0x30)
        .filter(address -> (address & 0x10) == 0)
        .forEach(address -> writes.add(new Frame.Write(address, random.nextInt(256))));
    Collections.shuffle(writes, random);
    return writes.subList(0, 1 + random.nextInt(8));
  }

  private static String print(String form, List<Frame.Write> writes, Random random) {
    String[] parts = form.split("@", -1);
    StringBuilder text = new StringBuilder(parts[0]);
    for (Frame.Write write : writes) {
      text.append(
          parts[1]
              .replace("<A>", literal(write.address(), random))
              .replace("<V>", literal(write.data(), random))
              .replace("<HA>", "0x%02X".formatted(write.address()))
              .replace("<HV>", "0x%02X".formatted(write.data()))
              .replace("<W>", "0x%04X".formatted(write.bits()))
              .replace("<N>", Integer.toString(writes.indexOf(write))));
    }
    return text + parts[2];
  }

  private static String literal(int value, Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> "0x%02X".formatted(value);
      case 1 -> "0x%x".formatted(value);
      case 2 -> "0X%02xu".formatted(value);
      default -> "0b0" + Integer.toBinaryString(value);
    };
  }

  private static WriteList parse(String text, String function) {
    return WriteList.parse(
        "input", text.replace('~', '\n'), WriteList.Radix.HEX_UNLESS_DOUBTFUL, function);
  }
}
