package dev.wmafe.compatibility.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.wmafe.Device;
import dev.wmafe.Frequency;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.EmulatedUsb;
import dev.wmafe.compatibility.Findings;
import dev.wmafe.compatibility.Finished;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.JsonLosses;
import dev.wmafe.compatibility.Release;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's code opens, whole, what each release stored. {@link SampleMaker} made the samples. */
@ParameterizedClass
@MethodSource("dev.wmafe.compatibility.Release#all")
class StoredFilesTest {
  @Parameter Release release;
  @TempDir Path folder;
  private Afe afe;

  @BeforeEach
  void copyTheSamples() {
    assertThat(Samples.of(release)).as("Make the samples: see docs/compatibility.md").isDirectory();
    Folders.copy(Samples.of(release), folder);
    afe = Afe.today(folder);
  }

  @Test
  void profilesKeepEveryByteAndTheirClocks() {
    Profile<?> profile = Profile.read(folder.resolve("saved.toml"));
    assertThat(profile.state().registers()).containsAllEntriesOf(Samples.WM8199);
    assertThat(profile.clocks().mclk().map(Frequency::hertz)).contains(24e6);
    assertThat(profile.clocks().pixelRate().map(Frequency::hertz)).contains(4e6);
    assertThat(Profile.read(folder.resolve("wm8146.toml")).state().registers())
        .isEqualTo(Samples.WM8146);
  }

  @ParameterizedTest
  @ValueSource(strings = {"writes.csv", "writes.c"})
  void writeListsKeepEveryWrite(String name) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    try (Device<Wm8199> device = open(board)) {
      device.write(WriteList.read(folder.resolve(name), WriteList.Radix.HEX).writes());
    }
    assertThat(board.registers()).containsAllEntriesOf(Samples.WM8199);
  }

  @ParameterizedTest
  @ValueSource(strings = {"job.afe", "page.afe"})
  void scriptsRunEveryLineAndReachTheSameBytes(String name) {
    Path file = folder.resolve(name);
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    try (Device<Wm8199> device = open(board)) {
      Script.Outcome outcome = Script.read(file, Wm8199.CHIP).run(device, line -> {});
      assertThat(outcome.failure()).isEmpty();
      assertThat(outcome.passed()).isTrue();
      assertThat(outcome.results()).hasSameSizeAs(Folders.rows(Folders.read(file)));
    }
    assertThat(board.registers()).containsAllEntriesOf(Samples.WM8199);
  }

  @Test
  void aNamedMockKeepsItsRegisters() {
    assertThat(dump("--port mock:readable")).containsAllEntriesOf(Samples.WM8199);
  }

  @Test
  void theSavedStateOfAReadableChipComesBackAfterAPowerLoss() throws IOException {
    Files.delete(folder.resolve("state/afe/mock/readable.state"));
    assertThat(afe.run(folder, "afe check --port mock:readable").status()).isEqualTo(1);
    afe.run(folder, "afe restore --port mock:readable").orFail("restore fails");
    assertThat(dump("--port mock:readable")).containsAllEntriesOf(Samples.WM8199);
  }

  @Test
  void theSavedStateOfAWm8146IsStillTrusted() {
    assertThat(dump("--chip wm8146 --port mock:blind")).isEqualTo(Samples.WM8146);
  }

  @Test
  void theSavedStateOfAnFt232hIsFoundByItsSerialNumber() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    try (EmulatedUsb usb = new EmulatedUsb(board)) {
      usb.run(afe, folder, "afe restore").orFail("restore fails");
    }
    assertThat(board.registers()).containsAllEntriesOf(Samples.WM8199);
  }

  @Test
  void usbLogsReplayToTheResultsThatWereRecorded() {
    List<Path> logs = Folders.files(folder, ".usblog");
    assertThat(logs).isNotEmpty();
    Findings.assertNone(
        "USB logs of " + release + " that no longer replay",
        logs.parallelStream().flatMap(log -> replay(log).stream()).toList());
  }

  @Test
  void aLogOfOtherTrafficIsFound() {
    Path log = folder.resolve("write.usblog");
    Folders.write(log, Folders.read(log).replace("write 20=11", "write 20=12"));
    assertThat(replay(log)).singleElement().asString().contains("the log has 'out ");
  }

  /** Runs the command that the log's second line names, against the log. */
  private List<String> replay(Path log) {
    String name = log.getFileName().toString();
    String recorded = Folders.read(log).lines().toList().get(1).substring("# ".length());
    Finished replayed = afe.run(folder, recorded.replace("--record ", "--port replay:"));
    if (replayed.status() != 0) {
      return List.of(name + ": " + replayed.err());
    }
    String then = Folders.read(folder.resolve(name.replace(".usblog", ".json")));
    return JsonLosses.WORDS_AND_NUMBERS
        .between(JsonParser.parseString(then), JsonParser.parseString(replayed.out()))
        .stream()
        .map(loss -> name + ": " + loss)
        .toList();
  }

  private Map<Integer, Integer> dump(String options) {
    String json = afe.run(folder, "afe dump --json " + options).orFail("dump fails");
    Map<String, JsonElement> registers =
        JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("registers").asMap();
    return registers.entrySet().stream()
        .collect(
            Collectors.toMap(
                each -> Integer.decode(each.getKey()), each -> each.getValue().getAsInt()));
  }

  private static Device<Wm8199> open(SimulatedBoard board) {
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
    ftdi.connect(0, board, Wiring.standard());
    return Device.reset(Wm8199.CHIP, EmulatedFt232h.open(ftdi));
  }
}
