package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.Access;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A chip's registers, and what a write does to them. */
public final class RegisterFile {
  private static final int ADDRESSES = 64;

  private final Datasheet sheet;
  private final List<RegisterSpec> specs;
  private final @Nullable Access[] access = new Access[ADDRESSES];
  private final byte[] values = new byte[ADDRESSES];
  private final Set<Contradiction> otherReadings = EnumSet.noneOf(Contradiction.class);
  private final Fields fields;
  private int autoCycleColour;
  private long changes;

  RegisterFile(Datasheet sheet) {
    this.sheet = sheet;
    fields = new Fields(sheet, address -> values[address] & 0xFF, otherReadings);
    specs = sheet.registers();
    for (RegisterSpec spec : specs) {
      access[spec.address()] = spec.access();
      if (spec.access().holdsValue()) {
        values[spec.address()] = (byte) spec.defaultValue();
      }
    }
  }

  /** Read-only registers are part of the silicon, so a loaded revision outlives a reset. */
  void reset() {
    changes++;
    autoCycleColour = 0;
    for (int i = 0; i < specs.size(); i++) {
      RegisterSpec spec = specs.get(i);
      if (spec.access() == Access.RW || spec.access() == Access.W) {
        values[spec.address()] = (byte) sheet.resetValue(spec, fields);
      }
    }
  }

  public void takeOtherReading(Contradiction contradiction) {
    otherReadings.add(contradiction);
  }

  Fields fields() {
    return fields;
  }

  /** Grows whenever anything here may have changed. */
  long changes() {
    return changes;
  }

  void write(int address, int data) {
    changes++;
    Access kind = access[address];
    if (kind == Access.RW || kind == Access.W) {
      values[address] = (byte) data;
    } else if (kind == Access.RGB) {
      Arrays.fill(values, address - 3, address, (byte) data);
    } else if (sheet.isSoftwareReset(address)) {
      reset();
    } else if (sheet.isAutoCycleReset(address)) {
      autoCycleColour = 0;
    }
  }

  /** The counter has no address, but lives here because writes and resets clear it. */
  int autoCycleColour() {
    return autoCycleColour;
  }

  void stepAutoCycle() {
    changes++;
    autoCycleColour = (autoCycleColour + 1) % 3;
  }

  /** An address that holds nothing reads as 0; the datasheets do not say. */
  int readBack(int address) {
    return values[address] & 0xFF;
  }

  public int get(int address) {
    requireStorage(address);
    return readBack(address);
  }

  public void load(int address, int value) {
    requireStorage(address);
    if (value < 0 || value > 0xFF) {
      throw new IllegalArgumentException("a register holds 0 to 255, not " + value);
    }
    values[address] = (byte) value;
    changes++;
  }

  public SortedMap<Integer, Integer> snapshot() {
    SortedMap<Integer, Integer> all = new TreeMap<>();
    for (RegisterSpec spec : specs) {
      if (spec.access().holdsValue()) {
        all.put(spec.address(), readBack(spec.address()));
      }
    }
    return Collections.unmodifiableSortedMap(all);
  }

  private void requireStorage(int address) {
    Access kind = address >= 0 && address < ADDRESSES ? access[address] : null;
    if (kind == null || !kind.holdsValue()) {
      throw new IllegalArgumentException(
          String.format("no register holds a value at address 0x%02X", address));
    }
  }
}
