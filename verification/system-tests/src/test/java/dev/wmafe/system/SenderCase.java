package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.bringup.Profile;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.shared.datasheets.Access;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** A profile to export as a sender, and the bytes that a simulated chip must then hold. */
record SenderCase(
    String name, ChipModel model, Profile<?> profile, SortedMap<Integer, Integer> expected) {

  /** Text that a compiler or synthesiser would act on, if it could. */
  static final String AWKWARD =
      "*/ oops /* \\\noops ??/\r#error oops\u0085µ\u202E ${name} %s\nsynopsys translate_off\n"
          + "verilator oops\n// synthesis translate_off `include \"oops\" (* oops *) "
          + "x".repeat(20_000)
          + " \\";

  /** Where each shipped profile leaves the defaults, worked from the chips' maps and equations. */
  private static final String SHIPPED =
      """
      wm8146-ccd 02=04 03=11 20=C2 21=C2 22=C2 28=04 29=04 2A=04
      wm8146-cis 01=05 20=C2 21=C2 22=C2 24=01 25=01 26=01 28=04 29=04 2A=04
      wm8152-ccd 01=2F 02=27 03=1E 06=0D 20=6C 21=6C 22=6C 28=29 29=29 2A=29
      wm8152-cis 01=3D 03=15 20=89 21=89 22=89 28=29 29=29 2A=29
      wm8192-ccd 01=23 02=24 20=6C 21=6C 22=6C 28=B3 29=B3 2A=B3
      wm8192-cis 01=35 03=15 06=05 20=89 21=89 22=89 28=C8 29=C8 2A=C8
      wm8199-ccd 01=23 02=24 20=6C 21=6C 22=6C 28=B3 29=B3 2A=B3
      wm8199-cis 01=35 03=15 06=05 20=89 21=89 22=89 28=C8 29=C8 2A=C8
      wm8196-ccd 01=23 02=24 20=6C 21=6C 22=6C 28=B3 29=B3 2A=B3
      wm8196-cis 01=35 03=15 06=05 20=89 21=89 22=89 28=C8 29=C8 2A=C8
      wm8213-ccd 01=23 02=24 20=6C 21=6C 22=6C 28=18 29=18 2A=18
      wm8213-cis 01=35 03=16 06=01 08=00 20=89 21=89 22=89 24=01 25=01 26=01 28=20 29=20 2A=20
      wm8214-ccd 01=23 02=24 20=6C 21=6C 22=6C 28=18 29=18 2A=18
      wm8214-cis 01=35 03=16 06=01 08=00 20=89 21=89 22=89 24=01 25=01 26=01 28=20 29=20 2A=20
      wm8259-ccd 01=23 02=27 06=0D 20=6C 21=6C 22=6C 28=29 29=29 2A=29
      wm8259-cis 01=31 03=17 20=89 21=89 22=89 28=29 29=29 2A=29
      """;

  /** Levels of SCK, SDI and SEN, as three binary digits, from a time on. */
  record Levels(long time, String pins) {}

  /** Each chip with seeded bytes in every register that the simulator's own map can store. */
  static List<SenderCase> everyChip() {
    List<SenderCase> cases = new ArrayList<>();
    Random random = new Random(12);
    for (ChipModel model : ChipModel.values()) {
      SortedMap<Integer, Integer> bytes = new TreeMap<>();
      StringBuilder toml = new StringBuilder("chip = '" + model + "'\n[registers]\n");
      for (RegisterSpec register : stored(model)) {
        int value = random.nextInt(256);
        bytes.put(register.address(), value);
        toml.append("0x%02X = 0x%02X\n".formatted(register.address(), value));
      }
      Profile<?> profile = Profile.parse("p", toml.toString()).withDescription(AWKWARD);
      cases.add(new SenderCase(model.name().toLowerCase(Locale.ROOT), model, profile, bytes));
    }
    return cases;
  }

  /** Those, and the shipped profiles. */
  static List<SenderCase> all() {
    List<SenderCase> cases = everyChip();
    for (String line : SHIPPED.lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      String file = words.get(0);
      ChipModel model = ChipModel.valueOf(file.substring(0, 6).toUpperCase(Locale.ROOT));
      SortedMap<Integer, Integer> bytes = new TreeMap<>();
      stored(model).forEach(register -> bytes.put(register.address(), register.defaultValue()));
      for (String pair : words.subList(1, words.size())) {
        bytes.put(Integer.parseInt(pair, 0, 2, 16), Integer.parseInt(pair, 3, 5, 16));
      }
      Profile<?> profile = Profile.read(Programs.ROOT.resolve("profiles/" + file + ".toml"));
      cases.add(new SenderCase(file.replace('-', '_'), model, profile, bytes));
    }
    return cases;
  }

  private static List<RegisterSpec> stored(ChipModel model) {
    return Datasheets.of(model).registers().stream()
        .filter(register -> register.access() == Access.RW || register.access() == Access.W)
        .toList();
  }

  /** Runs a shell command that must be silent on standard error, and returns what it prints. */
  static String run(Path folder, String command) throws Exception {
    UsbRig.Result result = Programs.run(folder, Map.of(), List.of("sh", "-c", command));
    assertThat(result.err()).as(command).isEmpty();
    assertThat(result.exitCode()).as(command).isZero();
    return result.out();
  }

  /** Sorts lines of {@code LABEL TIME PINS} by their label. */
  static Map<String, List<Levels>> traces(String output) {
    Map<String, List<Levels>> traces = new TreeMap<>();
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ", -1);
      assertThat(words[2]).as(line).matches("[01]{3}");
      traces
          .computeIfAbsent(words[0], label -> new ArrayList<>())
          .add(new Levels(Long.parseLong(words[1]), words[2]));
    }
    return traces;
  }

  /** The software reset, which every datasheet has at 0x04, and then each register. */
  List<Map.Entry<Integer, Integer>> rows() {
    List<Map.Entry<Integer, Integer>> rows = new ArrayList<>(expected.entrySet());
    rows.add(0, Map.entry(0x04, 0x00));
    return rows;
  }

  /** A chip in which every bit that the sender must write is wrong. */
  SimulatedBoard wrongBoard() {
    SimulatedBoard board = new SimulatedBoard(model);
    expected.forEach((address, value) -> board.load(address, value ^ 0xFF));
    return board;
  }

  static SimulatedBoard play(List<Levels> trace, double picosPerUnit, SimulatedBoard board) {
    long start = board.now();
    for (Levels levels : trace) {
      board.advance(start + Math.round(levels.time * picosPerUnit) - board.now());
      String pins = levels.pins;
      board.drive(pins.charAt(0) == '1', pins.charAt(1) == '1', pins.charAt(2) == '1');
    }
    return board;
  }

  /** The trace must break no limit, set every register and leave the pins low. */
  SimulatedBoard assertSetsUp(List<Levels> trace, double picosPerUnit, SimulatedBoard board) {
    play(trace, picosPerUnit, board);
    assertThat(board.violations()).as("%s at %s ps a unit", name, picosPerUnit).isEmpty();
    assertThat(board.registers()).as(name).containsAllEntriesOf(expected);
    assertThat(trace.get(trace.size() - 1).pins).as(name).isEqualTo("000");
    return board;
  }
}
