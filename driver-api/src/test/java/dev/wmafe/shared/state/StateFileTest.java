package dev.wmafe.shared.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Snapshot;
import dev.wmafe.chips.Wm8146;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/samples/format-1.state");

  @TempDir Path folder;

  @Test
  void formatOneOpensWhole() throws IOException {
    assertThat(load(Files.readString(FORMAT_1)))
        .isEqualTo(
            new StateFile.Saved(
                Snapshot.of(Wm8146.CHIP, Map.of(0x01, 0x07, 0x21, 0x08, 0x25, 0x01, 0x2A, 0x1F)),
                true));
  }

  @Test
  void anEditorsLineEndsAndMarkChangeNothing() throws IOException {
    String clean = Files.readString(FORMAT_1);
    assertThat(load("\uFEFF" + clean.replace("\n", " \r\n"))).isEqualTo(load(clean));
  }

  @Test
  void aFileCutShortAnywhereIsRefusedAndKept() throws IOException {
    String whole = Files.readString(FORMAT_1).strip();
    for (int length = 0; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      assertThatThrownBy(() -> load(cut)).hasMessageContainingAll("damaged", "left as it is");
      assertThat(folder.resolve("board.state")).hasContent(cut);
    }
  }

  @Test
  void pinsAreExtraLinesOfFormatOneThatNoCutCanLoseUnnoticed() throws IOException {
    Path path = folder.resolve("pins.state");
    StateFile.Contents contents =
        new StateFile.Contents(
            Optional.of(load(Files.readString(FORMAT_1))), Map.of("D6", true, "C0", false));
    try (StateFile file = StateFile.open(path, "test")) {
      file.saveAll(contents);
      assertThat(file.loadAll()).isEqualTo(contents);
    }
    String whole = Files.readString(path);
    assertThat(whole.replace("pin.C0=0\npin.D6=1\n", "")).isEqualTo(Files.readString(FORMAT_1));
    for (int length = 0; length < whole.length() - 1; length++) {
      String cut = whole.substring(0, length);
      assertThatThrownBy(() -> load(cut)).hasMessageContaining("damaged");
    }
    assertThatThrownBy(() -> load(whole.replace("D6=1", "D6=on")))
        .hasMessageContainingAll("damaged", "pin.D6");
  }

  @Test
  void aNewerFormatIsNamed() {
    assertThatThrownBy(() -> load("format=2\n")).hasMessageContaining("newer release");
  }

  @Test
  void oneUserAtATime() {
    Path file = folder.resolve("board.state");
    try (StateFile first = StateFile.open(file, "mock:a")) {
      assertThatThrownBy(() -> StateFile.open(file, "mock:a"))
          .hasMessageContaining("mock:a is in use");
    }
    StateFile.open(file, "mock:a").close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../x", "/etc/passwd", "a\\b", "..", "\u00E9"})
  void noNameLeavesTheStateFolder(String name) {
    assertThat(StateFolder.file("mock", name.repeat(40)).getParent())
        .isEqualTo(StateFolder.home().resolve("mock").toAbsolutePath());
  }

  private StateFile.Saved load(String text) throws IOException {
    try (StateFile file =
        StateFile.open(Files.writeString(folder.resolve("board.state"), text), "test")) {
      return file.load().orElseThrow();
    }
  }
}
