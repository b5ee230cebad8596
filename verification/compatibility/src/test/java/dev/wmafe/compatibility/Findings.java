package dev.wmafe.compatibility;

import java.util.List;

/** Fails a test with every finding on a line of its own. */
public final class Findings {
  private Findings() {}

  public static void assertNone(String heading, List<String> findings) {
    if (!findings.isEmpty()) {
      throw new AssertionError(
          heading + " (see docs/compatibility.md):\n  " + String.join("\n  ", findings));
    }
  }
}
