package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.chips.Wm8146;
import dev.wmafe.simulator.internal.chips.Wm8152;
import dev.wmafe.simulator.internal.chips.Wm8192;
import dev.wmafe.simulator.internal.chips.Wm8196;
import dev.wmafe.simulator.internal.chips.Wm8199;
import dev.wmafe.simulator.internal.chips.Wm8213;
import dev.wmafe.simulator.internal.chips.Wm8214;
import dev.wmafe.simulator.internal.chips.Wm8259;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import java.util.function.Supplier;

/** The chips that can be simulated. Later releases may add to the end. */
public enum ChipModel {
  WM8146(Wm8146::new),
  WM8152(Wm8152::new),
  WM8192(Wm8192::new),
  WM8199(Wm8199::new),
  WM8259(Wm8259::new),
  /** Assumed to be a WM8199 at 12 MS/s, with the WM8192's serial timing. */
  WM8196(Wm8196::new),
  WM8213(Wm8213::new),
  /** Assumed to be a WM8213 at 40 MS/s. */
  WM8214(Wm8214::new);

  ChipModel(Supplier<Datasheet> sheet) {
    Datasheets.add(name(), sheet);
  }
}
