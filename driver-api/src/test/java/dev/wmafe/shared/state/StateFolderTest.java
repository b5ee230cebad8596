package dev.wmafe.shared.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFolderTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({", ?", "'', ?", "?, ?", ", ''", "relative, ?", "~, relative", ", /dev/null"})
  void withNoHomeThereIsNoFolderAndTheErrorSaysWhatToSet(
      @Nullable String variable, String account) {
    Map<String, String> environment =
        variable == null ? Map.of() : Map.of("HOME", variable, "XDG_STATE_HOME", "");
    AfeException failure =
        catchThrowableOfType(
            AfeException.class, () -> StateFolder.home(environment, "Linux", account));
    assertThat(failure).hasMessageContainingAll("no home folder", "XDG_STATE_HOME", "HOME");
    assertThat(failure.kind()).isEqualTo(AfeException.Kind.FILE);
  }

  @Test
  void eitherVariableOrTheAccountIsEnough() {
    Path usual = home.resolve(".local/state/afe");
    assertThat(StateFolder.home(Map.of("HOME", home.toString()), "Linux", "?")).isEqualTo(usual);
    assertThat(StateFolder.home(Map.of("HOME", ""), "Linux", home.toString())).isEqualTo(usual);
    assertThat(StateFolder.home(Map.of("XDG_STATE_HOME", home.toString()), "Linux", "?"))
        .isEqualTo(home.resolve("afe"));
  }

  @Test
  void javasOwnCachesAreKeptOutOfAFolderNamedQuestionMark() {
    String real = System.getProperty("user.home");
    try {
      StateFolder.mendHomeProperty();
      assertThat(System.getProperty("user.home")).isEqualTo(real);
      System.setProperty("user.home", "?");
      StateFolder.mendHomeProperty();
      assertThat(System.getProperty("user.home")).startsWith("/");
    } finally {
      System.setProperty("user.home", real);
    }
  }

  @Test
  void otherSystemsHaveTheirOwnPlaces() {
    assertThat(StateFolder.home(Map.of(), "Mac OS X", home.toString()))
        .isEqualTo(home.resolve("Library/Application Support/afe"));
    assertThat(StateFolder.home(Map.of("LOCALAPPDATA", home.toString()), "Windows 11", "?"))
        .isEqualTo(home.resolve("afe"));
  }
}
