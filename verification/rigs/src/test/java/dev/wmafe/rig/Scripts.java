package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs this package's Python scripts inside a rig. */
final class Scripts {
  private Scripts() {}

  static void requireRigAnd(String module, String debianPackage) {
    Prerequisites.require(UsbRig.isAvailable(), UsbRig.PACKAGES);
    Prerequisites.require(
        Prerequisites.succeeds(KernelProcess.PYTHON, "-c", "import " + module), debianPackage);
  }

  /** Returns the lines printed by a script that must succeed. */
  static List<String> run(UsbRig rig, String script, String... arguments) {
    List<String> command = new ArrayList<>(List.of(KernelProcess.PYTHON, pathOf(script)));
    command.addAll(List.of(arguments));
    UsbRig.Result result = rig.run(command, Map.of());
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out().lines().toList();
  }

  private static String pathOf(String script) {
    try {
      return Path.of(Scripts.class.getResource(script).toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
