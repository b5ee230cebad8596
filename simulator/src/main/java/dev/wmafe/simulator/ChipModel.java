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

/** The chips that can be simulated. Later releases may add to the end. */
public enum ChipModel {
  WM8146(new Wm8146()),
  WM8152(new Wm8152()),
  WM8192(new Wm8192()),
  WM8199(new Wm8199()),
  WM8259(new Wm8259()),
  /** Assumed to be a WM8199 at 12 MS/s, with the WM8192's serial timing. */
  WM8196(new Wm8196()),
  WM8213(new Wm8213()),
  /** Assumed to be a WM8213 at 40 MS/s. */
  WM8214(new Wm8214());

  ChipModel(Datasheet sheet) {
    Datasheets.add(name(), sheet);
  }
}
