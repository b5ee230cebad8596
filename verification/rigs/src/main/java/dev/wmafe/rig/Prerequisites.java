package dev.wmafe.rig;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Lets a test depend on a program that a developer may not have installed. */
public final class Prerequisites {
  private Prerequisites() {}

  /**
   * Skips the calling test if something is missing. Where the environment has {@code CI=true} it
   * fails instead, so that a build cannot pass by testing nothing.
   *
   * @param what what to install, such as {@link UsbRig#PACKAGES}
   */
  public static void require(boolean present, String what) {
    require(present, what, System.getenv());
  }

  static void require(boolean present, String what, Map<String, String> environment) {
    if (present) {
      return;
    }
    if (Boolean.parseBoolean(environment.get("CI"))) {
      throw new AssertionFailedError("CI must not skip this test: install " + what);
    }
    throw new TestAbortedException("To run this test, install " + what);
  }

  /** Whether a command can be started and exits with 0; a way to ask if it is installed. */
  public static boolean succeeds(String... command) {
    try {
      return Child.run(List.of(command), Map.of(), Duration.ofSeconds(30)).exitCode() == 0;
    } catch (UncheckedIOException notInstalled) {
      return false;
    }
  }
}
