package dev.wmafe.bringup;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.MismatchException;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.Diagnosis.Cause;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.rules.DisputedDefaults;
import dev.wmafe.shared.rules.Rollback;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the doctor. */
final class Examination<C> {
  private static final List<Double> MEGAHERTZ =
      List.of(0.1, 0.4, 1.0, 2.0, 3.0, 5.0, 6.0, 7.5, 10.0, 15.0);
  private static final int[] PATTERNS = {
    0x00, 0xFF, 0x55, 0xAA, 0x33, 0xCC, 0x0F, 0xF0, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80
  };

  private final Chip<C> chip;
  private final Optional<Voltage> dvdd2;
  private final List<String> passed = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();
  private Optional<Frequency> fastestClean = Optional.empty();
  private String leftBehind = "";

  Examination(Chip<C> chip, Optional<Voltage> dvdd2) {
    this.chip = chip;
    this.dvdd2 = dvdd2;
  }

  Diagnosis run(Supplier<Transport> opener) {
    Optional<Diagnosis.Fault> fault;
    try {
      Transport transport = CheckedTransport.of(opener.get());
      transport.prepare(chip.timing());
      passed.add("The bridge is attached, free and answering.");
      fault = logicLevels(transport).or(() -> silicon(transport));
    } catch (AfeException e) {
      fault = fault(causeOf(e), e.getMessage() + leftBehind);
    }
    return new Diagnosis(passed, fault, fastestClean, unknown);
  }

  private Cause causeOf(AfeException failure) {
    if (failure instanceof DeviceFaultException fault) {
      return switch (fault.symptom()) {
        case STUCK_LOW -> Cause.SDO_STUCK_LOW;
        case STUCK_HIGH -> chip.hasOeb() ? Cause.OEB_HIGH_OR_SDO_STUCK_HIGH : Cause.SDO_STUCK_HIGH;
        case NOISE -> Cause.SEN_NOT_ARRIVING;
        case WRONG_CHIP -> Cause.WRONG_CHIP;
        case ECHO -> Cause.SDO_JOINED_TO_SDI;
      };
    }
    return switch (failure.kind()) {
      case NO_BRIDGE -> Cause.NO_BRIDGE;
      case NO_PERMISSION -> Cause.NO_PERMISSION;
      case BUSY -> Cause.BUSY;
      case WRONG_DRIVER, NO_NATIVE_LIBRARY -> Cause.HOST_SET_UP;
      case TIMEOUT, BRIDGE, UNPLUGGED -> Cause.NO_BRIDGE_ANSWER;
      case MISMATCH -> Cause.BIT_ERRORS;
      default -> throw failure;
    };
  }

  private Optional<Diagnosis.Fault> logicLevels(Transport transport) {
    if (dvdd2.isEmpty() || transport.logicLevel().isEmpty()) {
      unknown.add(
          "Whether the logic levels suit: "
              + (dvdd2.isEmpty()
                  ? "give " + Term.DVDD2 + " if there is no level shifter."
                  : "this bridge does not say what it drives."));
      return Optional.empty();
    }
    List<Finding> problems = chip.checkLogicLevels(dvdd2.get(), transport.logicLevel().get());
    if (!problems.isEmpty()) {
      return fault(Cause.LOGIC_LEVELS, problems.get(0).message());
    }
    passed.add(
        "The bridge's " + transport.logicLevel().get() + " suits a DVDD2 of " + dvdd2.get() + ".");
    return Optional.empty();
  }

  private Optional<Diagnosis.Fault> silicon(Transport transport) {
    if (!chip.timing().hasReadBack() || !transport.canReadBack()) {
      unknown.add(
          "Anything about the chip: "
              + (chip.timing().hasReadBack()
                  ? "SDO is not wired"
                  : "the " + chip + " has no read-back")
              + ". Probe SCK, SDI and SEN, or watch the pixels while you change an offset."
              + clampPin().map(pin -> " With a CIS, tie " + pin + " low.").orElse(""));
      return Optional.empty();
    }
    Optional<SerialClock> clock = transport.clock();
    Optional<Frequency> usual = clock.map(SerialClock::rate);
    List<Frequency> rates = clock.map(Examination::rates).orElse(List.of());
    try {
      // The slowest rate first, so that long wires are not taken for a dead chip.
      clock.ifPresent(sck -> sck.set(rates.get(0)));
      Device<C> device = Device.attach(chip, borrowed(transport));
      OptionalInt revision = new Setup<>(device.shadow()).revision();
      passed.add(
          revision.isPresent()
              ? "SDO answers, SEN arrives, and the revision is "
                  + Numbers.hex(revision.getAsInt())
                  + "."
              : "SDO answers and SEN arrives. The " + chip + " has no revision to check.");
      Snapshot<C> found = device.shadow();
      noteClampPin(found);
      try {
        return identity(found).or(() -> patterns(device, clock, rates, usual));
      } catch (AfeException cutShort) {
        clock.ifPresent(sck -> sck.set(rates.get(0)));
        putBack(device, found, cutShort);
        throw cutShort;
      }
    } finally {
      clock.ifPresent(sck -> sck.set(usual.orElseThrow()));
    }
  }

  private Optional<Pinout.Pin> clampPin() {
    return Pinout.of(chip).clamp();
  }

  /** A CIS has no reset period, so the clamp would close on its picture. */
  private void noteClampPin(Snapshot<C> found) {
    Setup<C> setup = new Setup<>(found);
    boolean canClamp = !setup.has(Role.CLAMP_ALLOWED) || setup.isOn(Role.CLAMP_ALLOWED);
    if (clampPin().isPresent() && canClamp && !setup.isOn(Role.DOUBLE_SAMPLING)) {
      unknown.add(
          "Whether "
              + clampPin().get()
              + " is tied low or driven. CDS is off, as for a CIS, and if that pin floats high it"
              + " clamps the sensor's signal.");
    }
  }

  private void putBack(Device<C> device, Snapshot<C> found, AfeException cause) {
    try {
      Rollback.to(found, device, cause);
      leftBehind = " The test was cut short, and the registers have been put back.";
    } catch (Rollback.Failed e) {
      leftBehind =
          " The test was cut short, so the registers may have changed. They were " + found + ".";
    }
  }

  /** Only the frames: a device would otherwise reset the clock, and close what is not ours. */
  @SuppressWarnings("UnnecessaryMethodReference")
  private static Transport borrowed(Transport transport) {
    return transport::exchange;
  }

  private static List<Frequency> rates(SerialClock clock) {
    return Stream.concat(
            Stream.of(clock.rate(), clock.fastest()),
            MEGAHERTZ.stream().map(Frequency::ofMegahertz))
        .filter(rate -> rate.hertz() <= clock.fastest().hertz())
        .distinct()
        .sorted(Comparator.comparingDouble(Frequency::hertz))
        .toList();
  }

  /** Chips that share a revision can be told apart only by what their registers hold. */
  private Optional<Diagnosis.Fault> identity(Snapshot<C> found) {
    long wrongHere = mustBeErrors(found);
    StringJoiner twins = new StringJoiner(" or a ");
    StringJoiner possible = new StringJoiner(" or a ");
    for (Chip<?> other : Chips.all()) {
      if (other.equals(chip)
          || !other.defaults().registers().keySet().equals(found.registers().keySet())) {
        continue;
      }
      if (other.defaults().registers().equals(chip.defaults().registers())) {
        twins.add(other.name());
        continue;
      }
      boolean fitsOther = mustBeErrors(Snapshot.of(other, found.registers())) == 0;
      if (DisputedDefaults.areDefaultsOf(other, found.registers())
          || (fitsOther && wrongHere > 1)) {
        return wrongChip(other);
      }
      if (fitsOther && !DisputedDefaults.areDefaultsOf(chip, found.registers())) {
        possible.add(other.name());
      }
    }
    if (twins.length() > 0) {
      unknown.add(
          "Whether this is a "
              + chip
              + " or a "
              + twins
              + ": they answer alike. Read the package.");
    }
    if (possible.length() > 0) {
      unknown.add(
          "Whether this is a "
              + possible
              + ": its registers would suit one too. "
              + Term.RESET
              + " settles it.");
    }
    return Optional.empty();
  }

  private Optional<Diagnosis.Fault> wrongChip(Chip<?> other) {
    return fault(
        Cause.WRONG_CHIP,
        "The registers are those of a "
            + other
            + " or its twin, not a "
            + chip
            + ". Check "
            + Term.CHIP
            + ". If you wrote these values yourself, "
            + Term.RESET
            + " settles it.");
  }

  private static long mustBeErrors(Snapshot<?> state) {
    return state.errors(Clocks.UNKNOWN).stream()
        .filter(error -> error.rule().equals("must-be-bits"))
        .count();
  }

  private Optional<Diagnosis.Fault> patterns(
      Device<C> device,
      Optional<SerialClock> clock,
      List<Frequency> rates,
      Optional<Frequency> usual) {
    Snapshot<C> found = device.shadow();
    int address = chip.registerOf(chip.offset(Colour.RED)).address();
    List<Frame.Write> writes =
        IntStream.concat(Arrays.stream(PATTERNS), IntStream.of(found.register(address)))
            .mapToObj(value -> new Frame.Write(address, value))
            .toList();

    boolean clean = clock.isPresent() || isClean(device, writes);
    for (int i = 0; clean && i < rates.size(); i++) {
      clock.orElseThrow().set(rates.get(i));
      clean = isClean(device, writes);
      fastestClean = clean ? Optional.of(clock.orElseThrow().rate()) : fastestClean;
    }
    // A garbled frame can land in any register, so look at them all.
    clock.ifPresent(sck -> sck.set(rates.get(0)));
    List<Frame.Write> repairs =
        device.refresh().differences(found).stream()
            .map(change -> new Frame.Write(change.register().address(), change.to()))
            .toList();
    device.write(repairs, WriteOption.FORCE);
    if (!clean && fastestClean.isEmpty()) {
      return fault(
          Cause.BIT_ERRORS,
          "Bit patterns do not come back whole, even at the slowest rate. Check SDI, the ground"
              + " wire and the logic levels.");
    }
    if (usual.isPresent() && fastestClean.orElseThrow().hertz() < usual.get().hertz()) {
      return fault(
          Cause.BIT_ERRORS,
          "Bit patterns come back whole up to "
              + fastestClean.orElseThrow()
              + ", but the port runs at "
              + usual.get()
              + ". Add ?sck="
              + fastestClean.orElseThrow()
              + " to the port, or shorten the wires.");
    }
    passed.add(
        "Bit patterns come back whole"
            + fastestClean.map(rate -> " up to " + rate + " SCK").orElse("")
            + (clean && clock.isPresent() ? ", the fastest allowed" : "")
            + ". Every register is as it was.");
    return Optional.empty();
  }

  private static boolean isClean(Device<?> device, List<Frame.Write> writes) {
    try {
      return device.write(writes, WriteOption.FORCE).verified();
    } catch (MismatchException | DeviceFaultException garbled) {
      return false;
    }
  }

  private static Optional<Diagnosis.Fault> fault(Cause cause, String message) {
    return Optional.of(new Diagnosis.Fault(cause, message));
  }
}
