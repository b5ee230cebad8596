package dev.wmafe.compatibility.commands;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.Findings;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.Release;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedCommandsIT {
  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("dev.wmafe.compatibility.Release#all")
  void noScriptWrittenAgainstItsCommandBreaks(Release release) throws IOException {
    Afe released = Afe.of(release.build(), scratch);
    Afe today = Afe.of(Checkout.TODAY, scratch);
    Vocabulary vocabulary = Vocabulary.of(released, scratch);
    List<Session> sessions =
        release.tables("commands").stream().flatMap(text -> Session.parse(text).stream()).toList();
    List<Comparison> table = Comparison.all(sessions, released, today, files(), scratch);

    List<String> findings = new ArrayList<>(vocabulary.lostIn(Vocabulary.of(today, scratch)));
    table.forEach(each -> findings.addAll(each.breaks()));
    Coverage.gaps(vocabulary, scriptCommands(released), table)
        .forEach(gap -> findings.add("the table has a gap: " + gap));
    Findings.assertNone("Breaks of the command line of " + release, findings);
  }

  private List<String> scriptCommands(Afe afe) {
    return afe.run(scratch, "echo help | afe shell")
        .orFail("The shell has no help.")
        .lines()
        .filter(line -> line.matches("[a-z]+ .*"))
        .map(line -> line.split(" ")[0])
        .toList();
  }

  /** The committed inputs, and captures of the simulator's pixel bus. */
  private Path files() throws IOException {
    Path files = Folders.fresh(scratch);
    Folders.copy(Folders.RESOURCES.resolve("commands/files"), files);
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.signalPath().setPart(Part.typical(1));
    BusCapture bus = board.signalPath().drive(Sensor.ccd().withPixels(3000).white(Sensor.ALL), 6);
    try (Writer vcd = Files.newBufferedWriter(files.resolve("bus.vcd"))) {
      bus.writeVcd(vcd, 24e6);
    }
    byte[] words = bus.words();
    Files.write(files.resolve("bus.bin"), words);
    int lost = words.length / 2;
    System.arraycopy(words, lost + 1, words, lost, words.length - lost - 1);
    Files.write(files.resolve("slipped.bin"), words);
    return files;
  }
}
