package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class PrerequisitesTest {
  @Test
  void somethingMissingSkipsForADeveloperAndFailsInCi() {
    assertThatThrownBy(() -> Prerequisites.require(false, "sigrok-cli", Map.of()))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("install sigrok-cli");
    assertThatThrownBy(() -> Prerequisites.require(false, "sigrok-cli", Map.of("CI", "true")))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageContaining("install sigrok-cli");
  }

  @Test
  void aProgramThatIsNotThereDoesNotSucceed(@TempDir Path empty) {
    assertThat(Prerequisites.succeeds(empty.resolve("absent").toString())).isFalse();
  }
}
