package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Field;
import dev.wmafe.Setting;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;

/** Turns settings into a new state and the writes that reach it: one for each register named. */
public final class Batch {
  private final ChipTable<?> chip;
  private final byte[] state;
  private final List<Frame.Write> writes = new ArrayList<>();
  private long written;

  public Batch(ChipTable<?> chip, byte[] before, List<? extends Setting<?>> settings) {
    this.chip = chip;
    state = before.clone();
    Codes ranges = null;
    for (Setting<?> setting : settings) {
      if (setting instanceof Assignment.Coded<?> coded) {
        put(coded.field(), coded.code(), false);
      } else if (setting instanceof Assignment.Ranged<?, ?> ranged) {
        if (ranges == null) {
          // The range counts as the batch leaves it, wherever in the batch it is set.
          ranges =
              chip.codes(
                  new Batch(
                          chip,
                          before,
                          settings.stream().filter(Assignment.Coded.class::isInstance).toList())
                      .state);
        }
        put(ranged.field(), ranged.code(ranges), true);
      } else {
        throw AfeException.invalid(setting + " did not come from a field's to, toCode or parse.");
      }
    }
  }

  public byte[] bytes() {
    return state;
  }

  /** In order of last mention. */
  public List<Frame.Write> writes() {
    return writes;
  }

  /** A bare code is the field's own bits, and a value has its sign too. */
  private void put(Field<?, ?> field, int code, boolean extended) {
    Location location = chip.location(field);
    for (Slot slot : location.slots()) {
      if (extended || location.isOwn(slot)) {
        put(slot, code);
      }
    }
  }

  private void put(Slot slot, int code) {
    int address = slot.address();
    long targets = chip.targets(address);
    if (targets == 1L << address) {
      state[address] = slot.insert(state[address], code);
      queue(address, state[address]);
      return;
    }
    byte shared = slot.insert(0, code);
    boolean sameForAll = true;
    for (int colour = address - 3; colour < address; colour++) {
      state[colour] = slot.insert(state[colour], code);
      sameForAll &= state[colour] == shared;
      queue(colour, state[colour]);
    }
    // One RGB frame replaces the three, unless it would wipe odd bits beside the field.
    if (sameForAll) {
      drop(targets);
      queue(address, shared);
    }
  }

  private void queue(int address, byte value) {
    drop(1L << address);
    writes.add(new Frame.Write(address, value & 0xFF));
    written |= 1L << address;
  }

  private void drop(long addresses) {
    if ((written & addresses) != 0) {
      writes.removeIf(write -> (addresses >> write.address() & 1) != 0);
      written &= ~addresses;
    }
  }
}
