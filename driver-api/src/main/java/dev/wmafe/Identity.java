package dev.wmafe;

import dev.wmafe.chips.Chips;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import dev.wmafe.shared.roles.Role;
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
  private final int revision;
  private int revisionWarnedOf = -1;

  Identity(ChipTable<C> chip) {
    this.chip = chip;
    revision = chip.revision();
  }

  /**
   * Each register twice, each time between reads of the revision: noise cannot repeat itself. With
   * no revision, only the whole map can show that the chip answers, so all of it is read.
   */
  List<Frame.Read> frames(Snapshot<C> shadow, long addresses) {
    List<Frame.Read> pass = new ArrayList<>();
    for (Row row : chip.storedRows()) {
      if (revision == ChipTable.NONE
          || ((addresses >> row.address() & 1) != 0 && row.address() != revision)) {
        pass.add(new Frame.Read(row.address(), shadow.register(row.address())));
      }
    }
    if (revision != ChipTable.NONE) {
      pass.add(0, new Frame.Read(revision, shadow.register(revision)));
      pass.add(pass.get(0));
    }
    List<Frame.Read> frames = new ArrayList<>(pass);
    frames.addAll(pass);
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
    if (allSame || (revision != ChipTable.NONE && words[0] == 0xFF)) {
      checkForAStuckLine(words[0]);
    }
    if (allSame && Long.bitCount(seen) > 2) {
      throw noise("every register read as " + Numbers.hex(words[0]));
    }
    if (revision != ChipTable.NONE) {
      checkRevision(words[0]);
    }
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

  private String outputsOffHint() {
    return chip.has(Role.OUTPUTS_OFF)
        ? " It also floats while "
            + chip.binding(Role.OUTPUTS_OFF).field()
            + " is on, which "
            + Term.RESTORE
            + " or "
            + Term.RESET
            + " can turn off."
        : "";
  }

  private void checkForAStuckLine(int word) {
    if (word == 0xFF) {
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
              + " ?sdo=none to the port."
              + outputsOffHint());
    }
    if (word == 0x00) {
      throw new DeviceFaultException(
          DeviceFaultException.Symptom.STUCK_LOW,
          "SDO is stuck low: the "
              + chip
              + " does not answer. Check that the board has power, that SDO is wired to "
              + sdoPin()
              + " and not shorted to ground, and that SEN reaches the chip. Do not leave a board"
              + " with no power on the bridge, which drives SCK into it.");
    }
  }

  private void checkRevision(int read) {
    if (chip.isDefault(revision, read)) {
      return;
    }
    // Where the others have their revision, a chip with none has a register that starts at 0.
    String owners = otherChips(other -> other.isDefault(revision, read));
    String expected = Numbers.hex(chip.storedRow(revision).defaultValue());
    if (!owners.isEmpty()) {
      throw wrongChip("its revision is " + Numbers.hex(read) + ", not " + expected, owners);
    }
    if (read != revisionWarnedOf) {
      revisionWarnedOf = read;
      LOG.warn(
          "The chip reports revision {}, where the {}'s datasheet has {}. Going on as if it were"
              + " one.",
          Numbers.hex(read),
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

  /**
   * Judges a first reading. Without a reset, another chip's defaults could be settings that
   * somebody chose, but its revision and every bit that its map fixes could hardly be.
   */
  void checkFirstReading(Snapshot<C> state) {
    String lookalikes =
        revision == ChipTable.NONE && mayHoldARevision(state)
            ? otherChips(other -> isReadingOf(other, state))
            : "";
    if (!lookalikes.isEmpty()) {
      throw wrongChip(
          "it has another chip's revision. If you wrote those values yourself, "
              + Term.RESET
              + " settles it",
          lookalikes);
    }
    String owners = chipsWithDefaults(state);
    if (!owners.isEmpty()) {
      LOG.warn(
          "The registers hold the defaults of a {}, not of a {}. Check {}.",
          owners,
          chip,
          Term.CHIP);
    }
  }

  /** Whether a chip that was taken to have no revision has this other one's, and its fixed bits. */
  private boolean isReadingOf(ChipTable<?> other, Snapshot<C> state) {
    if (other.revision() == ChipTable.NONE) {
      return false;
    }
    for (Row own : chip.storedRows()) {
      Row row = other.row(own.address());
      int fixed = row == null || row.address() == other.revision() ? 0xFF : row.fixedMask();
      if (((state.register(own.address()) ^ (row == null ? 0 : row.defaultValue())) & fixed) != 0) {
        return false;
      }
    }
    return true;
  }

  private String chipsWithDefaults(Snapshot<C> state) {
    return holdsDefaultsOf(chip, state) || !mayHoldDefaults(state)
        ? ""
        : otherChips(other -> holdsDefaultsOf(other, state));
  }

  private boolean mayHoldARevision(Snapshot<C> state) {
    for (Row row : chip.storedRows()) {
      if (ResetValues.mayBeARevision(row.address(), state.register(row.address()))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayHoldDefaults(Snapshot<C> state) {
    for (Row row : chip.storedRows()) {
      if (!ResetValues.mayBeADefault(row.address(), state.register(row.address()))) {
        return false;
      }
    }
    return true;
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
