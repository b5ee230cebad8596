package dev.wmafe.bringup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Clocks;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Saving over a file keeps what the user wrote in it. Gain code 179 is 2.000x, and 75 is 1.000x.
 */
class ProfileSaveTest {
  private static final String BOARD =
      """
      # Rev B, 5 µm pixels
      chip = 'wm8199'   # the socketed one
      description = "Bench"

      [clock]
      mclk = "24 MHz"   # Y1

      [fields]
      # measured in May
      pga_red = "6dB"     # lamp is weak here
      PGA_GREEN = "6dB"   # as red
      DAC_RED = 0x6D

      # the end
      """;

  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("board.toml");
  }

  /** Saves the file's own state with these changes, as a command that knows no clocks does. */
  private void save(String... changes) {
    save(Profile.read(file).state(), changes);
  }

  private <C> void save(Snapshot<C> start, String... changes) {
    Snapshot<C> state = start;
    for (String change : changes) {
      String[] parts = change.split("=", 2);
      state =
          parts[0].startsWith("0x")
              ? state.withRegister(Integer.decode(parts[0]), Integer.decode(parts[1]))
              : state.with(state.chip().parse(parts[0], parts[1]));
    }
    Profile.of(state, Clocks.UNKNOWN).save(file);
    assertThat(Profile.read(file).state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', LF, ''",
    "UTF-8, \uFEFF, CRLF, ''",
    "UTF-16LE, \uFEFF, CRLF, ''",
    "UTF-16BE, '', LF, ''",
    "windows-1252, '', CRLF, ^Z",
    "UTF-8, '', CR, ''"
  })
  void onlyChangedValuesAreRewrittenInTheFilesOwnEncoding(
      Charset charset, String mark, String lineEnd, String end) throws IOException {
    String ending = lineEnd.replace("CR", "\r").replace("LF", "\n");
    String last = end.replace("^Z", "\u001A");
    Files.writeString(file, mark + BOARD.replace("\n", ending) + last, charset);
    save("PGA_RED=75", "DAC_RED=0x70", "PGA_BLUE=179");
    String expected =
        BOARD
            .replace("\"6dB\"     #", "\"1.000x\"  #")
            .replace("0x6D", "0x70")
            .replace(
                "as red\n", "as red\nPGA_BLUE = \"2.000x\"         # Code 179. The blue gain.\n");
    assertThat(file)
        .hasBinaryContent((mark + expected.replace("\n", ending) + last).getBytes(charset));
  }

  @Test
  void aProfilesOwnDescriptionAndClocksWinOneByOne() throws IOException {
    Files.writeString(file, BOARD);
    Clocks rate = new Clocks(Optional.empty(), Optional.of(new Frequency(4e6)));
    Profile.of(Profile.read(file).state(), rate).withDescription("Rev \"C\"").save(file);
    assertThat(file)
        .content(UTF_8)
        .isEqualTo(
            BOARD
                .replace("\"Bench\"", "\"Rev \\\"C\\\"\"")
                .replace("Y1\n", "Y1\npixel_rate = \"4MHz\"\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [fields]~PGA_RGB = '6dB' # all | PGA_RGB=75 | [fields]~PGA_RGB = "1.000x" # all
          [fields]~PGA_RGB = '6dB'~EN=1 | PGA_RED=75 | [fields]~PGA_RGB = '6dB'~PGA_RED = "1.000x"          # Code 75. The red gain.~EN=1
          [fields]~PGA_RED = 1~PGA_RGB = 2 | PGA_RGB=75 PGA_RED=1 | [fields]~PGA_RED = 1~PGA_RGB = 75
          [fields]~POSNEG = 0b00 | POSNNEG=1 | [fields]~POSNEG = 0b01
          fields = { CDS = true } # x | CDS=0 INVOP=1 | fields = { CDS = false, INVOP = true } # x
          fields = {} | CDS=0 | fields = {CDS = false}
          Fields . "CDS" = true~clock.mclk = '1MHz' | EN=0 | Fields . "CDS" = true~Fields .EN = false          # Powers the whole chip up.~clock.mclk = '1MHz'
          [registers]~0x28 = 0x10 # raw | PGA_RED=75 | [registers]~0x28 = 0x4B # raw
          [registers]~28 = 7~[fields]~PGA_RED = 1 | PGA_RED=75 | [registers]~28 = 7~[fields]~PGA_RED = 75
          [registers]~01 = 3~[fields]~EN = true | CDS=0 | [registers]~01 = 1~[fields]~EN = true
          [fields] | EN=0 | [fields]~EN = false                  # Powers the whole chip up.
          description = '''~[fields]~EN=1 # no~''' | EN=0 | description = '''~[fields]~EN=1 # no~'''~~[fields]~EN = false                  # Powers the whole chip up.~
          [fields]~PGA_RED = 1 # Code 1. Mine | PGA_RED=75 | [fields]~PGA_RED = 75 # Code 75. Mine
          [fields]~PGA_RED = 1 # Code 9. Too much | PGA_RED=75 | [fields]~PGA_RED = 75 # Code 9. Too much
          """)
  void eachWayOfWritingAValueIsKept(String before, String changes, String after)
      throws IOException {
    Files.writeString(file, "chip = 'WM8199'\n" + before.replace('~', '\n'));
    save(changes.split(" "));
    assertThat(Files.readString(file)).isEqualTo("chip = 'WM8199'\n" + after.replace('~', '\n'));
  }

  @Test
  void aVoltageIsRewrittenWhenItsRangeChanges() throws IOException {
    Files.writeString(
        file, "chip='WM8146'\n[fields]\nDACRNG='wide'\nDAC_RGB='-1.8V' # dark\nDSIGN_RGB=1\n");
    save(Wm8146.CHIP.defaults(), "DAC_RED=255", "DAC_BLUE=255", "DSIGN_BLUE=1");
    assertThat(file).content().contains("# dark").doesNotContain("1.8V", "wide", "#|");
  }

  @Test
  void ourOwnCommentsDoNotGoStale() {
    Clocks clocks = Clocks.of(new Frequency(24e6), new Frequency(4e6));
    Snapshot<Wm8199> allowed = Wm8199.CHIP.defaults().with(Wm8199.PGA_RED.toCode(179));
    Snapshot<Wm8199> forbidden = Wm8199.CHIP.defaults().with(Wm8199.MODE4.to(true));
    Profile.of(allowed, clocks).save(file);
    save(forbidden);
    assertThat(file)
        .content()
        .contains("# Needs")
        .isEqualTo(Profile.of(forbidden, clocks).toToml());
    save(allowed);
    assertThat(file)
        .content()
        .doesNotContain("# Needs")
        .isEqualTo(Profile.of(allowed, clocks).toToml());
  }

  @Test
  void aUsersOwnWarningStays() throws IOException {
    String text = "# Needs --force: on the old board\nchip = 'WM8199'\n";
    Files.writeString(file, text);
    save();
    assertThat(file).content().isEqualTo(text);
  }

  @Test
  void anotherChipsProfileStaysAsCommentsAndTheFileDoesNotGrow() throws IOException {
    Files.writeString(file, BOARD);
    save(Wm8259.CHIP.defaults());
    String first = Files.readString(file);
    assertThat(
            first
                .lines()
                .filter(line -> line.startsWith("#|"))
                .map(line -> line.substring(2).strip()))
        .containsExactlyElementsOf(BOARD.lines().toList());
    assertThat(Profile.read(file).clocks()).isEqualTo(Clocks.UNKNOWN);
    for (int code = 1; code < 4; code++) {
      save(Wm8199.CHIP.defaults(), "PGA_RED=" + code);
      save(Wm8259.CHIP.defaults());
    }
    assertThat(Files.readString(file)).isEqualTo(first);
  }

  @Test
  void aProfileWithAMistakeStaysAsComments() throws IOException {
    Files.writeString(file, BOARD + "PGA_RDE = 3\n");
    save(Wm8199.CHIP.defaults());
    assertThat(Files.readString(file)).contains("#| PGA_RDE = 3", "#| # Rev B, 5 µm", "Bench");
  }

  @Test
  void anEmptyFileIsAsNone() throws IOException {
    Files.createFile(file);
    save(Wm8199.CHIP.defaults());
    assertThat(file).hasContent(Profile.of(Wm8199.CHIP.defaults(), Clocks.UNKNOWN).toToml());
  }

  @Test
  void aFileThatIsNotTextIsCopiedAsideAndNoCopyIsReplaced() throws IOException {
    for (byte round = 1; round <= 2; round++) {
      Files.write(file, new byte[] {'P', 'K', 0, round});
      save(Wm8199.CHIP.defaults());
    }
    assertThat(file.resolveSibling("board.toml.old")).hasBinaryContent(new byte[] {'P', 'K', 0, 1});
    assertThat(file.resolveSibling("board.toml.old2"))
        .hasBinaryContent(new byte[] {'P', 'K', 0, 2});
  }
}
