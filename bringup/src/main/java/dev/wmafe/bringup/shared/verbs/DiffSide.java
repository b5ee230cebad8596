package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One of the two things that {@code diff} compares, and how much of its state is known. */
final class DiffSide<C> {
  final String name;
  final Snapshot<C> state;

  /** The registers that a list neither writes nor resets, which are taken to hold defaults. */
  final List<Integer> assumed = new ArrayList<>();

  /** The last value written to each address that the map lacks. */
  final SortedMap<Integer, Integer> undocumented = new TreeMap<>();

  private final String kind;
  private final List<String> notes = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Json details = new Json();
  private boolean inDoubt;
  private boolean hasClocks;

  private DiffSide(String name, String kind, Snapshot<C> state) {
    this.name = name;
    this.kind = kind;
    this.state = state;
  }

  static <C> DiffSide<C> of(String name, Profile<C> profile) {
    DiffSide<C> side = new DiffSide<>(name, "profile", profile.state());
    side.hasClocks = !profile.clocks().equals(Clocks.UNKNOWN);
    return side;
  }

  /** {@code source} is the chip or its shadow. */
  static <C> DiffSide<C> ofBoard(String source, Snapshot<C> held) {
    return new DiffSide<>(source, "board", Profile.of(held, Clocks.UNKNOWN).state());
  }

  static <C> DiffSide<C> of(Writes list, Chip<C> chip) {
    DiffSide<C> side =
        new DiffSide<>(
            list.name(),
            list.trace().isPresent() ? "capture" : "list",
            chip.defaults().after(list.writes()));
    list.extract().ifPresent(taken -> side.notes.add(taken.toString()));
    side.details.put("taken", list.extractJson());
    side.findAssumed(list, chip);
    side.follow(list, chip);
    side.findings.addAll(list.wireFindings(chip));
    list.serial(chip)
        .ifPresent(
            serial -> {
              side.inDoubt = serial.isInDoubt();
              serial.coverage().ifPresent(side.notes::add);
              side.details.put("serial", serial.json());
            });
    return side;
  }

  /** A register is known if it ends the same from two different beginnings. */
  private void findAssumed(Writes list, Chip<C> chip) {
    Map<Integer, Integer> inverted = new TreeMap<>(chip.defaults().registers());
    inverted.replaceAll((address, value) -> value ^ 0xFF);
    Snapshot<C> other = Snapshot.of(chip, inverted).after(list.writes());
    for (Register register : chip.registers()) {
      int address = register.address();
      if (register.isAdjustable() && other.register(address) != state.register(address)) {
        assumed.add(address);
      }
    }
    if (!assumed.isEmpty()) {
      notes.add(
          "It has no reset and does not write "
              + assumed.stream().map(Numbers::hex).collect(Collectors.joining(", "))
              + ". Defaults are assumed there, as after power-on.");
    }
  }

  private void follow(Writes list, Chip<C> chip) {
    Map<Integer, Boolean> resets = new TreeMap<>();
    int lastReset = 0;
    int undone = 0;
    int settings = 0;
    for (int index = 0; index < list.writes().size(); index++) {
      Frame.Write write = list.writes().get(index);
      if (chip.register(write.address()).isEmpty()) {
        undocumented.put(write.address(), write.data());
      } else if (resets.computeIfAbsent(
          write.address(), address -> chip.overwritesEverything(List.of(write)))) {
        lastReset = index;
        undone = settings;
      } else {
        settings++;
      }
    }
    if (undone > 0) {
      notes.add(
          "The reset in "
              + list.unit()
              + " "
              + list.number().applyAsInt(lastReset)
              + " undoes the "
              + Numbers.count(undone, "write")
              + " before it.");
    }
    if (!undocumented.isEmpty()) {
      notes.add(
          "It writes to "
              + undocumented.keySet().stream().map(Numbers::hex).collect(Collectors.joining(", "))
              + ", outside the "
              + chip
              + "'s map. What that does is unknown.");
    }
  }

  /** Whether the chip may have been given something else than what was decoded. */
  boolean isInDoubt() {
    return inDoubt;
  }

  boolean hasFindings() {
    return !findings.isEmpty();
  }

  boolean isBoard() {
    return kind.equals("board");
  }

  boolean isWrites() {
    return !isBoard() && !kind.equals("profile");
  }

  /** Whether every register was seen, with nothing said against it. */
  boolean isCertain() {
    return assumed.isEmpty() && undocumented.isEmpty() && !inDoubt && findings.isEmpty();
  }

  /** What the reader must know of this side, each line starting with its name. */
  List<String> remarks(DiffSide<C> other) {
    List<String> lines = new ArrayList<>(notes);
    findings.forEach(finding -> lines.add(finding.toString()));
    if (hasClocks && other.isWrites()) {
      lines.add("Its [clock] is not compared, since writes do not give the clocks.");
    }
    return lines.stream().map(line -> name + ": " + line).toList();
  }

  Optional<Integer> undocumentedAt(int address) {
    return Optional.ofNullable(undocumented.get(address));
  }

  Json json() {
    Json json =
        new Json()
            .put("kind", kind)
            .put("assumed", assumed)
            .put("in_doubt", inDoubt)
            .put("findings", Json.each(findings, Reports::findingJson));
    details.members().forEach(json::put);
    return json;
  }
}
