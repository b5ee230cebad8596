package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
  private static final Path SAMPLE = Path.of("src/test/resources/samples/format-1.toml");

  @Test
  void formatOneOpensWhole() {
    Profile<Wm8199> profile = Profile.read(SAMPLE).forChip(Wm8199.CHIP);
    assertThat(profile.state())
        .isEqualTo(
            Snapshot.of(
                Wm8199.CHIP,
                Map.of(
                    0x01, 0x23, 0x03, 0x19, 0x08, 0x11, 0x20, 0x6D, 0x21, 0x6C, 0x28, 0xB3, 0x29,
                    0x4B, 0x2A, 0x4B)));
    assertThat(profile.clocks()).isEqualTo(Clocks.of(new Frequency(24e6), new Frequency(4e6)));
    assertThat(profile.description()).isEqualTo("Bench board, rev B");
  }

  @Property(seed = "8146", tries = 500)
  void saveResetApplyGivesTheSameRegisters(
      @ForAll ChipModel model, @ForAll long seed, @ForAll String description) {
    roundTrip(Chips.named(model.name()), new Random(seed), description.replaceAll("\\p{Cs}", ""));
  }

  private static <C> void roundTrip(Chip<C> chip, Random random, String description) {
    MockTransport mock = MockTransport.create();
    Device<C> afe = Device.reset(chip, mock);
    afe.write(
        chip.defaults().writes().stream()
            .map(
                write ->
                    new Frame.Write(
                        write.address(), random.nextInt(4) == 0 ? 0 : random.nextInt(256)))
            .toList(),
        WriteOption.FORCE);
    Map<Integer, Integer> before = mock.board().registers();
    String toml =
        Profile.of(afe.snapshot(), Clocks.of(new Frequency(40e6), new Frequency(13.33e6)))
            .withDescription(description)
            .toToml();
    afe.reset();
    mock.board().clearHistory();
    Profile<C> read = Profile.parse("saved", toml).forChip(chip);
    read.applyTo(afe, WriteOption.FORCE);
    assertThat(mock.board().registers()).isEqualTo(before);
    assertThat(mock.writes())
        .extracting(Frame.Write::address)
        .doesNotContain(0x04)
        .doesNotHaveDuplicates();
    assertThat(read.description()).isEqualTo(description);
    assertThat(read.toToml()).isEqualTo(toml);
  }

  @Property(seed = "1", tries = 1500)
  void mangledProfilesAreReadOrRefused(@ForAll long seed) throws IOException {
    String text = Mangler.mangle(Files.readString(SAMPLE), new Random(seed));
    Mangler.assertReadOrRefused(() -> Profile.parse("input", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          WM8199 | PGA_RED = 2.5                               | 3 | no unit
          WM8199 | PGA_RED = 2.5x                              | 3 | go in straight quotes
          WM8199 | CDS = true~CDS = false                      | 4 | Give it once
          WM8199 | POSNEG = 1~posnneg = 1                      | 4 | already set on line 3
          WM8199 | PGA_RDE = 1                                 | 3 | Did you mean PGA_RED?
          WM8199 | REV = 0x41                                  | 3 | read-only
          WM8199 | CDS = [true]                                | 3 | one value
          WM8199 | CDS = true~RLCV = "4V"                      | 4 | RLCDACRNG=avdd
          WM8199 | [clocks]                                    | 3 | Did you mean clock?
          WM8199 | [clock]~mclk = 24                           | 4 | has no unit
          WM8199 | [registers]~0x23 = 1                        | 4 | not the hex address
          WM8146 | DAC_RED = "-1V"~DSIGN_RED = "positive"      | 4 | contradicts
          WM8100 | CDS = true                                  | 1 | Choose from
          """)
  void aMistakeNamesItsLineAndRemedy(String chip, String fields, int line, String remedy) {
    String toml = "chip = \"" + chip + "\"\n[fields]\n" + fields.replace('~', '\n');
    assertThatThrownBy(() -> Profile.parse("board.toml", toml))
        .hasMessageStartingWith("board.toml:" + line + ": ")
        .hasMessageContaining(remedy);
  }

  @Test
  void anotherChipsProfileListsWhatDoesNotCarryOver() {
    Profile<?> profile =
        Profile.parse(
            "a.toml",
            "chip='WM8199'\n"
                + "clock.mclk='24MHz'\n"
                + "[fields]\n"
                + "CDS=true\n"
                + "MONO=true\n"
                + "PGA_RED=179\n"
                + "RLCV='2.8V'");
    assertThatThrownBy(() -> profile.forChip(Wm8259.CHIP))
        .hasMessageContainingAll(
            "MONO: the WM8259 has no such field",
            "2.000x on the WM8199, but 6.094x on the WM8259",
            "RLCV: 2.8V is outside",
            "limit of 18MHz")
        .hasMessageNotContaining("CDS");
  }

  @Test
  void everyChipShipsACleanCcdAndCisProfile() {
    for (Chip<?> chip : Chips.all()) {
      for (String sensor : List.of("ccd", "cis")) {
        Profile<?> profile =
            Profile.read(
                    Path.of(
                        "../profiles",
                        chip.name().toLowerCase(Locale.ROOT) + "-" + sensor + ".toml"))
                .forChip(chip);
        assertThat(profile.findings()).isEmpty();
        assertThat(profile.state().register(0x01) & 0x02).isEqualTo(sensor.equals("ccd") ? 2 : 0);
      }
    }
  }

  @Test
  void commentsAndBlankLinesCountAsLinesButNotInsideText() {
    String top =
        "# it's \"a\n\n".repeat(100_000)
            + "chip = 'WM8199' # '''\ndescription = \"\"\"\n# kept\n\n \\\"\"\"# too\"\"\"\"\n";
    assertThat(Profile.parse("p", top).description()).isEqualTo("# kept\n\n \"\"\"# too\"");
    assertThatThrownBy(() -> Profile.parse("p", top + "\n[fields]\nCDS=1\n\nCDS=0"))
        .hasMessageStartingWith("p:200010: ")
        .hasMessageContaining("line 200008");
    assertThatThrownBy(() -> Profile.parse("p", "x = [" + "1,".repeat(100_000)))
        .hasMessageContaining("at most 128 KiB");
  }

  @Test
  void aFileOverTheLimitIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big.toml"), new byte[(16 << 20) + 1]);
    assertThatThrownBy(() -> Profile.read(file)).hasMessageContaining("16 MiB");
  }
}
