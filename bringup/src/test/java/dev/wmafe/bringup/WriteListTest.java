package dev.wmafe.bringup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteListTest {
  private static final String PLAIN = "[01=23, 02=24, 2A=0F]";

  static Stream<String> forms() {
    return Stream.of(
        "01=23 02=24 2A=0F",
        "0x01 = 0x23, 0x02 = 0x24; 2a: f # gain\n",
        "# from a log\n01 23\n\n02 24 ; setup 2\n;03=00\n2A  0F // blue\n",
        "Address Value\n01h 23h\n02h 24h\n2Ah 0Fh",
        "01 23 02 24 2A 0F",
        "0x01,0x23\n0x02, 0x24,\n0X2A,0x0f",
        "0x01, 0x23, 0x02, 0x24,\n0x2A, 0x0F",
        "{0x01, 0x23},\n{0x02, 0x24}, /* {0x03, 0},\n */ {0x2A, 0x0Fu}",
        "#include <stdint.h>\n"
            + "static const uint8_t init[3][2] =\n"
            + "{\n"
            + "  { 1, 0x23 }, // it's \"on\"\n"
            + "  { 2, 0x24 },\n"
            + "  { 0x2A, 0x0F },\n"
            + "};\n",
        "#ifndef INIT_H\n#define INIT_H\n"
            + "struct r {\n uint8_t a, v;\n};\n"
            + "const struct r init[] = {{1, 0x23}, {2, 0x24}, {0x2A, 0x0F}};\n#endif",
        "# if the lamp is on\n01=23 02=24 2A=0F",
        "Note,Address,Value\n"
            + "\"#1, setup\",01,23 /* a */\n"
            + "/* b,\n"
            + "c */\n"
            + "\"# d, e\",,\n"
            + "R,02,24\n"
            + ",2A,0F",
        "uint8_t init[] = { 0x01, 0x23, 0x02, 0x24,\n 0x2A, 0x0F };",
        "01\t23\tSetup 1\n02\t24\t\n2A\t0F\tblue, low",
        "Scanner set-up,\n,\n01,23,\"CDS, #1 {on}\"\n02,24\n2A,0F,",
        ";01;23\n;02;24\n;2A;0F",
        "address,value\n1,23\n2,24\n2A,F\n,\n",
        "WM8199 bring-up 2024;;\n"
            + ";;\n"
            + "\"Value (hex)\";\"Note\";\"Address (hex)\"\n"
            + "\"23\";\"a;b\n"
            + "c\";\"01\"\n"
            + "24;;02\n"
            + "0F;5\" lens;2A\n",
        "sep=;\n"
            + "#;Register;Addr;Data;Was\n"
            + "1;Setup 1;'01;23;03\n"
            + "# 2;\"skip;09;09\n"
            + "2;Setup 2;=\"02\";24;20\n"
            + "3;Gain;2A;0F # low;00",
        "R/W\tReg\tValue (dec)\tValue (hex)\nW\t01\t35\t23\nW\t02\t36\t24\nW\t2A\t15\t0F");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormGivesThePlainFramesHoweverItIsSaved(String text, @TempDir Path folder)
      throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        for (String mark : List.of("", "\uFEFF")) {
          Path file =
              Files.writeString(
                  folder.resolve("list"), mark + text.replace("\n", lineEnd), charset);
          assertThat(WriteList.read(file, WriteList.Radix.HEX_UNLESS_DOUBTFUL).writes())
              .hasToString(PLAIN);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1=35 2=36 42=15",
        "{1, 35}, {0x02, 36}, {42, 15}",
        "address (dec),value (dec)\n1,35\n2,36\n42,15",
        "1,35\n2,36\n42,15"
      })
  void aDecimalListSaysSoAndReadsWithRadixTen(String text) {
    assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("looks decimal", "Radix.DECIMAL");
    assertThat(WriteList.parse("list", text, WriteList.Radix.DECIMAL).writes()).hasToString(PLAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          01=23~02=2G                        | 2 | is not a number
          O1=23~02=24                        | 1 | is not a number
          O1,23~02,24                        | 1 | is not a number
          01=23 02                           | 1 | not part of a write
          01=23~oops~02=24                   | 2 | not pairs
          01 23~02                           | 2 | not pairs
          01,23,02,24                        | 1 | Add a header
          01=23~02=1FF                       | 2 | does not fit in a byte
          0x20,128                           | 1 | looks decimal
          4A=00                              | 1 | six bits
          address,value~01,23~02,            | 3 | value is missing
          address,value,x~01,23,"a~b"~02,zz  | 4 | is not a number
          address,value~01,23~02,"24         | 3 | never closed
          address,value,value~01,23,24       | 1 | More than one column
          rw,address,value~W,01,23~R,07,41   | 3 | is a read
          {0x01, 0x23},~{0x02, 0x24, 0x00}   | 2 | just an address and a value
          {0x01, 0x23},~{0x02, 0x2           | 2 | never closed
          01=23~{0x02, 0x24}                 | 1 | outside any
          x[] = {{1,2}};~y[] = {{1,3}};      | 2 | one array
          {1,2},~#if 0~{1,3},~#endif         | 2 | preprocessor
          01=23~/* 02=24                     | 2 | never closed
          {1,2},~# if 0~{1,3},~# endif       | 2 | preprocessor
          #ifndef X~{1,3},~#endif            | 1 | preprocessor
          Kind,Addr,Data~Write,1,2~Read,7,41 | 3 | is a read
          0x01->0x23~0x02,0x20               | 1 | not pairs
          01-23~02 20                        | 1 | not pairs
          $01,$23~02,20                      | 1 | is not a number
          write(0x04,0x00);~02,20            | 2 | outside any
          20 0b1                             | 1 | looks binary
          {0x28, 50},~{0x20, 05},            | 1 | looks decimal
          Value Address~23 01                | 1 | value comes first
          01,23,,02,24                       | 1 | more than two numbers
          Address,Value~01,23,02,24          | 2 | beyond the header
          """)
  void aRowThatCannotBeReadIsAnError(String text, int line, String message) {
    assertThatThrownBy(() -> parse(text.replace('~', '\n')))
        .hasMessageStartingWith("input:" + line + ": ")
        .hasMessageContaining(message);
  }

  @Property(seed = "2", tries = 3000)
  void mangledListsAreReadOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> forms = forms().toList();
    String text = Mangler.mangle(forms.get(random.nextInt(forms.size())), random);
    Mangler.assertReadOrRefused(() -> parse(text));
  }

  @Property(seed = "3", tries = 300)
  void printedWritesReadBack(@ForAll long seed) {
    Random random = new Random(seed);
    List<Frame.Write> writes =
        Stream.generate(() -> new Frame.Write(random.nextInt(64), random.nextInt(256)))
            .limit(1 + random.nextInt(20))
            .toList();
    for (String form :
        List.of(
            "%02X=%02X ", "%x %x\n", "0x%02x,0x%02x\n", "{0x%X, 0x%X},\n", "%02X;%02X;note\n")) {
      String text =
          writes.stream()
              .map(write -> form.formatted(write.address(), write.data()))
              .collect(Collectors.joining());
      assertThat(WriteList.parse("input", text, WriteList.Radix.HEX).writes())
          .as(text)
          .isEqualTo(writes);
    }
  }

  private static WriteList parse(String text) {
    return WriteList.parse("input", text, WriteList.Radix.HEX_UNLESS_DOUBTFUL);
  }
}
