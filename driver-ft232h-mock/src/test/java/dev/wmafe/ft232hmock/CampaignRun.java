package dev.wmafe.ft232hmock;

import static dev.wmafe.ft232hmock.FrameAudit.require;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.simulator.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One seed of the campaign: random calls under random faults, judged by the simulated chip. */
final class CampaignRun<C> {
  private static final long PICOS_A_MILLI = 1_000_000_000L;

  /** The documented 2 s, and room for the longest batch on the wire. */
  private static final int DEADLINE_MILLIS = 2200;

  private final Chip<C> chip;
  private final SplittableRandom random;
  private final Bench bench;
  private final FrameAudit audit;
  private final String options;
  private final List<Object> story = new ArrayList<>();
  private final Consumer<String> outcomes;

  /** What the pin changes that returned have asked for. Every other pin is an input. */
  private final Map<String, Drive> pins = new HashMap<>();

  /** The pins that an earlier process drove, which a later one may let go of. */
  private final Set<String> inheritedPins = new HashSet<>();

  private Device<C> afe;

  private CampaignRun(Chip<C> chip, SplittableRandom random, Consumer<String> outcomes) {
    this.chip = chip;
    this.random = random;
    this.outcomes = outcomes;
    bench =
        Bench.of(
            ChipModel.valueOf(chip.name()), random.nextBoolean() ? 64 : 512, Wiring.standard());
    audit = new FrameAudit(bench.board());
    options = random.nextBoolean() ? "sck=max" : "";
  }

  /** Tells {@code outcomes} how each call ended. */
  static void run(long seed, Consumer<String> outcomes) {
    SplittableRandom random = new SplittableRandom(seed);
    CampaignRun<?> run =
        new CampaignRun<>(Chips.all().get(random.nextInt(Chips.all().size())), random, outcomes);
    try {
      run.play();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "Seed " + seed + ", " + run.chip + " " + run.options + " " + run.story + ": " + e, e);
    }
  }

  private void play() {
    afe = Device.reset(chip, audit.around(bench.open(options)));
    for (int calls = 2 + random.nextInt(5); calls > 0; calls--) {
      if (random.nextInt(6) == 0) {
        changeProcess();
      }
      Operation<C> operation = Operation.random(afe, random);
      Trouble trouble = Trouble.random(random, operation.isVerified() && afe.canReadBack());
      boolean returned = attempt(operation, trouble);
      Trouble.clear(bench);
      if (!returned && random.nextInt(3) == 0 && trouble.board().isEmpty()) {
        Operation<C> restore =
            new Operation<>("restore", device -> device.restore().after().registers(), 0);
        attempt(restore, Trouble.random(random, false));
        Trouble.clear(bench);
      }
      if (returned && trouble.board().isPresent()) {
        requireCheckToSeeAnyDrift();
      }
      if (!returned || !trouble.equals(Trouble.NONE)) {
        requireOneCallToRestore();
      }
      requirePins();
    }
    afe.close();
    bench.ftdi().elapse(1000 * PICOS_A_MILLI);
    audit.settle();
    requirePins();
    require(bench.ftdi().misuses().isEmpty(), () -> "misused: " + bench.ftdi().misuses());
  }

  private boolean attempt(Operation<C> operation, Trouble trouble) {
    story.add(operation.name());
    story.add(trouble);
    Snapshot<C> lastGood = afe.shadow();
    Map<Integer, Integer> heldBefore = bench.board().registers();
    audit.settle();
    audit.asked.clear();
    audit.setWiresSound(trouble.board().isEmpty());
    if (!trouble.equals(Trouble.NONE)) {
      audit.expectViolations();
    }
    trouble.inject(bench);
    long start = bench.ftdi().now();
    Map<Integer, Integer> claimed = null;
    boolean pinsAreVouchedFor = operation.isGpio();
    try {
      claimed = operation.call().apply(afe);
      pins.putAll(operation.pins());
      inheritedPins.removeAll(operation.pins().keySet());
    } catch (AfeException e) {
      outcomes.accept(e.kind().name());
      require(trouble.kinds().contains(e.kind()), () -> "it failed as " + e.kind() + ": " + e);
      require(afe.shadow().equals(lastGood), () -> "a failed call changed the shadow");
      if (operation.isGpio()) {
        pinsAreVouchedFor = !e.getMessage().contains("is unknown");
        outcomes.accept(pinsAreVouchedFor ? "pin change undone" : "pin level unknown");
      } else {
        requireDistrust();
      }
    }
    long millis = (bench.ftdi().now() - start) / PICOS_A_MILLI;
    // However many faults it meets, a pin change has one deadline, and undoing it has another.
    int deadlines =
        !operation.isGpio() ? Math.max(1, trouble.usb().size()) : claimed == null ? 2 : 1;
    require(millis <= (long) DEADLINE_MILLIS * deadlines, () -> "it took " + millis + " ms");
    // A bridge may be unplugged just after it has confirmed the levels.
    if (pinsAreVouchedFor && bench.ftdi().isPluggedIn()) {
      requirePins();
      bench.ftdi().elapse(PICOS_A_MILLI);
      requirePins();
    }
    long commands = audit.asked.stream().filter(frame -> Operation.isCommand(chip, frame)).count();
    require(commands <= operation.commands(), () -> "a command was repeated in " + audit.asked);
    if (claimed != null) {
      outcomes.accept("returned");
      requireHeld(claimed, operation.name().equals("snapshot") ? heldBefore : null, trouble);
    }
    return claimed != null;
  }

  /** A reading may be of the chip as it was until a board fault changed it. */
  private void requireHeld(
      Map<Integer, Integer> claimed, Map<Integer, Integer> orEarlier, Trouble trouble) {
    Map<Integer, Integer> held = bench.board().registers();
    if (held.entrySet().containsAll(claimed.entrySet()) || claimed.equals(orEarlier)) {
      require(
          trouble.board().isPresent() || afe.shadow().registers().equals(held),
          () -> "the shadow is " + afe.shadow() + " but the chip holds " + held);
      return;
    }
    // Once the last frame has latched, the chip has seen it all: only check() can find this loss.
    BoardFault afterTheLastFrame = BoardFault.powerLossAfterFrames(audit.asked.size());
    require(
        trouble.board().equals(Optional.of(afterTheLastFrame)),
        () -> "it reported " + claimed + " but the chip holds " + held);
    outcomes.accept("power lost after the last frame");
  }

  private void requirePins() {
    for (String pin : Operation.PINS) {
      Drive wanted = pins.getOrDefault(pin, Drive.INPUT);
      Drive found = Drive.at(bench.ftdi(), pin);
      require(
          found == wanted || (found == Drive.INPUT && inheritedPins.contains(pin)),
          () -> pin + " is " + found + ", not " + wanted);
    }
  }

  private void requireDistrust() {
    require(!afe.isShadowTrusted(), () -> "the shadow is trusted after a failure");
    int asked = audit.asked.size();
    try {
      afe.apply(chip.offset(Colour.RED).toCode(1));
      require(false, () -> "a field was changed from a shadow that is in doubt");
    } catch (AfeException e) {
      require(
          e.kind() == AfeException.Kind.UNKNOWN_STATE && audit.asked.size() == asked,
          () -> "a change in doubt ended in " + e);
    }
  }

  private void requireCheckToSeeAnyDrift() {
    story.add("check");
    boolean drifted = !afe.shadow().registers().equals(bench.board().registers());
    try {
      require(afe.check().isEmpty() != drifted, () -> "check() is wrong; drift: " + drifted);
      outcomes.accept(drifted ? "drift found by check" : "no drift");
    } catch (AfeException e) {
      // A garbled frame can turn the outputs off.
      boolean silenced = Operation.hasOutputsOff(Snapshot.of(chip, bench.board().registers()));
      require(silenced || e.kind() == AfeException.Kind.UNPLUGGED, () -> "check() ended in " + e);
    }
  }

  private void requireOneCallToRestore() {
    story.add("restore");
    Snapshot<C> lastGood = afe.shadow();
    audit.asked.clear();
    afe.restore();
    audit.setWiresSound(true);
    require(
        audit.asked.stream().noneMatch(frame -> Operation.isCommand(chip, frame)),
        () -> "restoring sent a command");
    require(
        afe.isShadowTrusted() && bench.board().registers().equals(lastGood.registers()),
        () -> "restored to " + bench.board().registers() + ", not " + lastGood);
  }

  /** The process ends, or is killed part-way through a write, and another opens the bridge. */
  private void changeProcess() {
    Snapshot<C> lastGood = afe.shadow();
    audit.expectViolations();
    boolean killed = random.nextBoolean();
    if (killed) {
      int bytes = random.nextInt(400);
      story.add("killed after " + bytes + " bytes");
      bench.ftdi().inject(UsbFault.shortWrite(bytes));
      try {
        afe.restore();
      } catch (AfeException expected) {
        outcomes.accept("killed");
      }
    } else {
      afe.close();
      // Another program's unread replies, and the start of a command that it never finished.
      byte[] left =
          HexFormat.of()
              .parseHex(
                  "81AA81AB87"
                      + List.of("1307", "33", "80", "8008", "110500").get(random.nextInt(5)));
      UsbFault fault = UsbFault.leftovers(Arrays.copyOfRange(left, random.nextInt(6), left.length));
      story.add(fault);
      bench.ftdi().inject(fault);
    }
    afe = Device.resume(lastGood, audit.around(bench.open(options)));
    inheritedPins.addAll(pins.keySet());
    audit.settle();
  }
}
