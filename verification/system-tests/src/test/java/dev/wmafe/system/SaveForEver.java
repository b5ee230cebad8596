package dev.wmafe.system;

import dev.wmafe.chips.Wm8199;
import dev.wmafe.shared.state.StateFile;
import java.nio.file.Path;

/** Saves one state after another, each with the same byte in all three offset registers. */
final class SaveForEver {
  private SaveForEver() {}

  public static void main(String[] args) {
    try (StateFile file = StateFile.open(Path.of(System.getProperty("file")), "The file")) {
      for (int i = 0; ; i++) {
        file.save(
            new StateFile.Saved(
                Wm8199.CHIP.defaults().with(Wm8199.DAC_RGB.toCode(i & 0xFF)), true));
        if (i == 0) {
          System.out.println("saving");
        }
      }
    }
  }
}
