package dev.wmafe.bringup;

import dev.wmafe.Chip;
import dev.wmafe.Voltage;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Walks from USB to silicon and stops at the first thing that is wrong. It writes bit patterns to
 * one offset register, never resets, and leaves every register as it found it. Immutable.
 */
public final class Doctor {
  private final Chip<?> chip;
  private final Optional<Voltage> dvdd2;

  private Doctor(Chip<?> chip, Optional<Voltage> dvdd2) {
    this.chip = chip;
    this.dvdd2 = dvdd2;
  }

  /** A doctor for a board that should have this chip. */
  public static Doctor of(Chip<?> chip) {
    Guard.requireMap(chip);
    return new Doctor(chip, Optional.empty());
  }

  /** Also checks the logic levels, for a chip wired straight to the bridge at this I/O supply. */
  public Doctor withDvdd2(Voltage supply) {
    return new Doctor(chip, Optional.of(supply));
  }

  /** Opens a port, examines it and closes it. */
  public Diagnosis examine(String port) {
    List<Transport> opened = new ArrayList<>();
    try {
      return examine(
          () -> {
            opened.add(CheckedTransport.of(Transports.open(port)));
            return opened.get(0);
          });
    } finally {
      opened.forEach(Transport::close);
    }
  }

  /** Examines the transport that {@code opener} gives, or why it gives none. Does not close it. */
  public Diagnosis examine(Supplier<Transport> opener) {
    return new Examination<>(chip, dvdd2).run(opener);
  }
}
