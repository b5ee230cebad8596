package dev.wmafe.cli.campaign;

import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Holds what afe says against the simulated chip, and keeps its own account of the last good state.
 *
 * <p>Afe cannot know of a power loss until it next reads or writes every register. Until then the
 * judge asks only for what was read back, and allows each state that afe could rightly have meant.
 */
final class Judge {
  static final int PIN = 6;

  private static final double LEVEL_TOLERANCE = 0.01;

  private final Bench bench;
  private final Consumer<String> outcomes;
  private final List<String> story = new ArrayList<>();
  private final List<Frame.Write> writes = new ArrayList<>();
  private final List<Snapshot<?>> history = new ArrayList<>();
  private Set<Snapshot<?>> lastGood = Set.of();
  private Set<Snapshot<?>> beliefs = new HashSet<>();
  private Set<Optional<Boolean>> pinLevels = Set.of();
  private final Set<Snapshot<?>> goodInThisProgram = new HashSet<>();
  private boolean startedWithLastGood;
  private String line = "";
  private boolean unseenLoss;
  private boolean shaken;
  private int faults;

  Judge(Bench bench, Consumer<String> outcomes) {
    this.bench = bench;
    this.outcomes = outcomes;
  }

  synchronized void note(String event) {
    story.add(event);
  }

  synchronized String story() {
    return String.join("\n", story);
  }

  void count(String outcome) {
    outcomes.accept(outcome);
  }

  void require(boolean promise, Supplier<String> breach) {
    if (!promise) {
      throw new AssertionError(breach.get() + "\nThe chip holds " + bench.truth());
    }
  }

  synchronized void newProgram(String what) {
    note("== " + what);
    boolean readsFirst = bench.readable && lastGood.stream().noneMatch(Judge::hasOutputsOff);
    beliefs = new HashSet<>(readsFirst ? Set.of() : lastGood);
    unseenLoss &= !readsFirst;
    // An earlier program's fault may have cut the power of a chip that is not read, or left OPD on.
    faults = unseenLoss || (shaken && hasOutputsOff(bench.truth())) ? 1 : 0;
    shaken &= !readsFirst || hasOutputsOff(bench.truth());
    startedWithLastGood = !lastGood.isEmpty();
    goodInThisProgram.clear();
    goodInThisProgram.addAll(lastGood);
  }

  synchronized void fault(String what, boolean changesTheChip) {
    note("!! " + what);
    faults++;
    shaken = true;
    unseenLoss |= changesTheChip;
  }

  synchronized boolean sawFaults() {
    return faults > 0;
  }

  synchronized void exchanged(List<? extends Frame> frames, boolean boardSound) {
    Snapshot<?> truth = bench.truth();
    history.add(truth);
    int before = writes.size();
    frames.stream()
        .filter(Frame.Write.class::isInstance)
        .forEach(frame -> writes.add((Frame.Write) frame));
    boolean readAll = writes.size() == before && frames.size() >= truth.registers().size();
    if (readAll) {
      beliefs.add(truth);
    }
    // The doctor talks to the chip by itself, so the board learns nothing from it.
    if (boardSound
        && !line.startsWith("doctor")
        && (readAll || bench.chip.overwritesEverything(frames))) {
      unseenLoss = false;
    }
  }

  /** The chip's state after each exchange so far. */
  synchronized List<Snapshot<?>> history() {
    return List.copyOf(history);
  }

  synchronized void pinSet(Optional<Boolean> level) {
    require(bench.driven(PIN).equals(level), () -> "The pin is not at " + level);
    pinLevels = Set.of(level);
  }

  /** Only a message that admits to not knowing the level excuses a new one, and only for now. */
  synchronized void pinChangeFailed(String message) {
    count("pin change failed");
    if (message.contains("is unknown")) {
      pinLevels = new HashSet<>(pinLevels);
      pinLevels.add(bench.driven(PIN));
    }
  }

  synchronized void beginLine(String text) {
    note("> " + text);
    line = text;
    writes.clear();
  }

  synchronized void endLine(Claim claim) {
    Snapshot<?> truth = bench.truth();
    Optional<Boolean> pin = bench.driven(PIN);
    require(pin.isEmpty() || pinLevels.contains(pin), () -> "A failed pin change has happened");
    if (claim.verified()) {
      count("verified");
      require(
          writes.stream().noneMatch(write -> bench.unconfirmable.contains(write.address()))
              && bench.after(truth, writes).equals(truth),
          () -> "Not true, but said to be verified: " + writes);
    }
    if (!unseenLoss || (claim.fromChip() && bench.readable)) {
      requireValues(claim, truth);
    }
    if (!claim.levels().isEmpty()) {
      requireLevels(claim.levels());
    }
    boolean readsBack = bench.readable && beliefs.stream().noneMatch(Judge::hasOutputsOff);
    if (claim.asTheyWere() && (readsBack || !unseenLoss) && !beliefs.isEmpty()) {
      count("put back");
      require(isAmong(beliefs, truth), () -> "The registers are not as they were: " + beliefs);
    }
    if (claim.changed()) {
      accept(truth);
    }
  }

  private <C> void requireValues(Claim claim, Snapshot<C> truth) {
    claim
        .registers()
        .forEach(
            (address, value) ->
                require(truth.register(address) == value, () -> "Wrong register " + address));
    claim
        .fields()
        .forEach(
            (name, shown) -> {
              var field = truth.chip().storedFields(truth.chip().field(name)).get(0);
              Object held =
                  shown instanceof Integer
                      ? (Object) truth.code(field)
                      : Reports.value(truth, field);
              require(held.equals(shown), () -> name + " is " + held + ", but shown as " + shown);
            });
  }

  private void requireLevels(List<double[]> shown) {
    count("calibrated");
    double[][] real = {bench.levels(Light.DARK), bench.levels(Light.WHITE)};
    Targets targets = Targets.usual(bench.chip);
    double[] wanted = {targets.black(), targets.white()};
    double allowed = LEVEL_TOLERANCE * targets.white();
    for (int colour = 0; colour < shown.size() && shown.size() == real[0].length; colour++) {
      for (int end = 0; end < 2; end++) {
        double level = real[end][colour];
        require(
            Math.abs(level - shown.get(colour)[end]) < allowed
                && Math.abs(level - wanted[end])
                    < (bench.chip.name().equals("WM8146") ? 30 : 3) * allowed,
            () -> "Said to be calibrated, with a level at " + level);
      }
    }
  }

  private void accept(Snapshot<?> truth) {
    boolean whole = bench.chip.overwritesEverything(writes);
    if (writes.stream().allMatch(write -> bench.unconfirmable.contains(write.address()))
        || (!whole && !bench.readable && lastGood.isEmpty())) {
      return;
    }
    // Raw writes are the only partial change that is allowed on a chip in doubt.
    boolean blindly = shaken && !whole && line.startsWith("write");
    Set<Snapshot<?>> next = new HashSet<>(blindly ? lastGood : Set.of());
    if (!unseenLoss && !blindly) {
      next.add(truth);
    } else if (whole) {
      next.add(bench.after(truth, writes));
    } else {
      beliefs.forEach(belief -> next.add(bench.after(belief, writes)));
    }
    if (blindly) {
      // Where what the chip holds is no good state, they are added to the last one that was.
      lastGood.forEach(good -> next.add(bench.after(good, writes)));
    }
    shaken &= !whole;
    lastGood = next;
    goodInThisProgram.addAll(next);
    beliefs = new HashSet<>(next);
  }

  /** For a state that was reached in a way that the judge does not follow line by line. */
  synchronized void acceptTheChip() {
    lastGood = Set.of(bench.truth());
    unseenLoss = false;
    shaken = false;
  }

  /**
   * A script saves when it ends and before each job, so a killed one may leave an earlier state.
   */
  synchronized void scriptKilled() {
    lastGood = startedWithLastGood ? Set.copyOf(goodInThisProgram) : Set.of();
  }

  synchronized boolean hasLastGood() {
    return !lastGood.isEmpty();
  }

  /** Judges the verdict of a {@code check} that has read the chip. */
  synchronized void checked(boolean passed) {
    if (!lastGood.isEmpty()) {
      count(passed ? "check passed" : "drift found");
      boolean good = isAmong(lastGood, bench.truth());
      shaken |= !passed;
      beliefs.addAll(lastGood);
      require(
          passed ? good : !good || lastGood.size() > 1,
          () -> "Check is wrong: the last good state is " + lastGood);
    }
  }

  synchronized void restored() {
    if (!lastGood.isEmpty()) {
      count("restored");
      require(
          isAmong(lastGood, unseenLoss ? bench.after(bench.truth(), writes) : bench.truth()),
          () -> "The last good state is lost: " + lastGood);
    }
  }

  private static boolean hasOutputsOff(Snapshot<?> state) {
    return state.chip().findField("OPD").isPresent() && state.code("OPD") == 1;
  }

  private static boolean isAmong(Set<Snapshot<?>> states, Snapshot<?> state) {
    return states.stream().anyMatch(each -> each.writes().equals(state.writes()));
  }
}
