package dev.wmafe;

import dev.wmafe.chips.Chips;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads registers in a way that shows whether the expected chip is the one answering. */
final class Identity<C> {
  private static final Logger LOG = LoggerFactory.getLogger(Device.class);

  private final ChipTable<C> chip;
  private int revisionWarnedOf = -1;

  Identity(ChipTable<C> chip) {
    this.chip = chip;
  }

  /** Each register twice, each time between reads of the revision: noise cannot repeat itself. */
  List<Frame.Read> frames(Snapshot<C> shadow, long addresses) {
    Frame.Read revision = new Frame.Read(ChipTable.REVISION, shadow.register(ChipTable.REVISION));
    List<Frame.Read> frames = new ArrayList<>();
    for (int pass = 0; pass < 2; pass++) {
      frames.add(revision);
      for (Row row : chip.storedRows()) {
        if ((addresses >> row.address() & 1) != 0 && row.address() != ChipTable.REVISION) {
          frames.add(new Frame.Read(row.address(), shadow.register(row.address())));
        }
      }
      frames.add(revision);
    }
    return frames;
  }

  /** The shadow with the registers that were read in place of its own, or a device fault. */
  Snapshot<C> interpret(Snapshot<C> shadow, List<Frame.Read> frames, int[] words) {
    checkForEcho(frames, words);
    byte[] state = shadow.bytes().clone();
    long seen = 0;
    boolean allSame = true;
    for (int i = 0; i < words.length; i++) {
      int address = frames.get(i).address();
      if ((seen >> address & 1) != 0 && (state[address] & 0xFF) != words[i]) {
        throw noise("two reads of " + Numbers.hex(address) + " gave different bytes");
      }
      seen |= 1L << address;
      state[address] = (byte) words[i];
      allSame &= words[i] == words[0];
    }
    checkRevision(words[0], allSame && Long.bitCount(seen) > 2);
    return new Snapshot<>(chip, state);
  }

  /** A register comes out while the first eight bits of the next frame go in. */
  private void checkForEcho(List<Frame.Read> frames, int[] words) {
    for (int i = 0; i + 1 < words.length; i++) {
      if (words[i] != frames.get(i + 1).bits() >> (Frame.BITS - 8)) {
        return;
      }
    }
    throw new DeviceFaultException(
        DeviceFaultException.Symptom.ECHO,
        "SDO carries what the bridge sends on SDI, so the two are joined. Some FT232H breakouts"
            + " have an I2C switch that joins D1 to D2: turn it off. Otherwise look for a short"
            + " between those wires.");
  }

  private String sdoPin() {
    return chip.pinout().sdo().orElseThrow().toString();
  }

  private void checkRevision(int revision, boolean everyRegisterTheSame) {
    if (revision == 0xFF) {
      throw new DeviceFaultException(
          DeviceFaultException.Symptom.STUCK_HIGH,
          "SDO is stuck high: the "
              + chip
              + " does not answer. "
              + (chip.hasOeb()
                  ? "If OEB is high or open, SDO floats and reads like this: tie OEB low. Otherwise"
                      + " check"
                  : "Check")
              + " that SDO is wired to "
              + sdoPin()
              + ", that the board has power and that SEN reaches the chip. If SDO is not wired, add"
              + " ?sdo=none to the port.");
    }
    if (revision == 0x00) {
      throw new DeviceFaultException(
          DeviceFaultException.Symptom.STUCK_LOW,
          "SDO is stuck low: the "
              + chip
              + " does not answer. Check that the board has power, that SDO is wired to "
              + sdoPin()
              + " and not shorted to ground, and that SEN reaches the chip. Do not leave a board"
              + " with no power on the bridge, which drives SCK into it.");
    }
    if (everyRegisterTheSame) {
      throw noise("every register read as " + Numbers.hex(revision));
    }
    if (chip.isDefault(ChipTable.REVISION, revision)) {
      return;
    }
    String owners = otherChips(other -> other.isDefault(ChipTable.REVISION, revision));
    String expected = Numbers.hex(chip.storedRow(ChipTable.REVISION).defaultValue());
    if (!owners.isEmpty()) {
      throw wrongChip("its revision is " + Numbers.hex(revision) + ", not " + expected, owners);
    }
    if (revision != revisionWarnedOf) {
      revisionWarnedOf = revision;
      LOG.warn(
          "The chip reports revision {}, where the {}'s datasheet has {}. Going on as if it were"
              + " one.",
          Numbers.hex(revision),
          chip,
          expected);
    }
  }

  /** Chips that share a revision differ in their defaults, which a reset brings out. */
  void checkDefaults(Snapshot<C> afterReset) {
    String owners = chipsWithDefaults(afterReset);
    if (!owners.isEmpty()) {
      throw wrongChip("a reset left another chip's defaults in it", owners);
    }
  }

  /** Without a reset, another chip's defaults could be settings that somebody chose. */
  void warnOfOtherDefaults(Snapshot<C> state) {
    String owners = chipsWithDefaults(state);
    if (!owners.isEmpty()) {
      LOG.warn(
          "The registers hold the defaults of a {}, not of a {}. Check {}.",
          owners,
          chip,
          Term.CHIP);
    }
  }

  private String chipsWithDefaults(Snapshot<C> state) {
    return holdsDefaultsOf(chip, state) ? "" : otherChips(other -> holdsDefaultsOf(other, state));
  }

  private boolean holdsDefaultsOf(ChipTable<?> other, Snapshot<C> state) {
    for (Row row : chip.storedRows()) {
      if (!other.isDefault(row.address(), state.register(row.address()))) {
        return false;
      }
    }
    return true;
  }

  private String otherChips(Predicate<ChipTable<?>> fits) {
    StringJoiner names = new StringJoiner(" or ");
    for (Chip<?> other : Chips.all()) {
      if (!other.equals(chip) && other.timing().hasReadBack() && fits.test(ChipTable.of(other))) {
        names.add(other.name());
      }
    }
    return names.toString();
  }

  private DeviceFaultException wrongChip(String evidence, String owners) {
    return new DeviceFaultException(
        DeviceFaultException.Symptom.WRONG_CHIP,
        "The chip is not a "
            + chip
            + ": "
            + evidence
            + ". It looks like a "
            + owners
            + ". Check "
            + Term.CHIP
            + ".");
  }

  DeviceFaultException noise(String evidence) {
    return new DeviceFaultException(
        DeviceFaultException.Symptom.NOISE,
        "SDO carries pixel data or noise in place of registers: "
            + evidence
            + ". Most likely SEN does not reach the chip; check SCK and SDI too, and that SDO is"
            + " wired to "
            + sdoPin()
            + ". Or "
            + Term.CHIP
            + " is wrong: a WM8146 has no read-back.");
  }
}
