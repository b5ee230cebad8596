package dev.wmafe.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** USB faults that have yet to strike, each with the number of transfers that must come first. */
final class FaultQueue {
  private record Entry(UsbFault fault, long dueAt) {}

  private final List<Entry> entries = new ArrayList<>();
  private long transfers;

  void add(UsbFault fault) {
    entries.add(new Entry(fault, transfers + fault.delay()));
  }

  void transferEnded() {
    transfers++;
  }

  /** Removes and returns the oldest fault of this kind whose delay has run out. */
  @Nullable UsbFault take(UsbFault.Kind kind) {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).fault().kind() == kind && entries.get(i).dueAt() <= transfers) {
        return entries.remove(i).fault();
      }
    }
    return null;
  }

  void clear() {
    entries.clear();
  }
}
