package dev.wmafe.compatibility.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.EmulatedUsb;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.PageServer;
import dev.wmafe.compatibility.Release;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has the newest release's own jar make its samples. It runs only when named by -Dit.test. */
class SampleMaker {
  private static final List<String> ON_MOCKS =
      List.of(
          "afe write " + Samples.words(Samples.WM8199) + " --port mock:readable",
          "afe reset --chip wm8146 --port mock:blind",
          "afe write " + Samples.words(Samples.WM8146) + " --chip wm8146 --port mock:blind",
          "afe save saved.toml --mclk 24MHz --pixel-rate 4MHz --port mock:readable",
          "afe save wm8146.toml --chip wm8146 --port mock:blind",
          "afe export saved.toml --format csv --out writes.csv",
          "afe export saved.toml --format c --out writes.c");
  private static final String JOB =
      """
      # A script as a user writes it.
      reset
      apply saved.toml
      set PGA_RED=2.0x --no-verify   # one frame
      replay writes.csv
      gpio D6=1 D7
      sleep 1ms
      echo The lamp's on
      check
      """;

  @TempDir Path scratch;

  @Test
  void make() throws IOException {
    List<Release> releases = Release.all();
    Release release = releases.get(releases.size() - 1);
    assertThat(Samples.of(release)).as("Samples are made once and never changed").doesNotExist();
    Afe afe = Afe.of(release.build(), scratch);
    Path folder = Folders.fresh(scratch);
    ON_MOCKS.forEach(line -> afe.run(folder, line).orFail(line));
    Folders.write(folder.resolve("job.afe"), JOB);
    Folders.write(folder.resolve("wm8146.afe"), "reset\napply wm8146.toml\ndump\n");
    recordUsb(afe, folder);
    Folders.write(folder.resolve("page.afe"), scriptFromThePage(afe, folder));
    for (Path lock : Folders.files(folder, ".lock")) {
      Files.delete(lock);
    }
    Folders.copy(folder, Samples.of(release));
  }

  private static void recordUsb(Afe afe, Path folder) {
    try (EmulatedUsb usb = new EmulatedUsb(new SimulatedBoard(ChipModel.WM8146))) {
      record(usb, afe, folder, "wm8146", "run wm8146.afe --chip wm8146");
    }
    try (EmulatedUsb usb = new EmulatedUsb(new SimulatedBoard(ChipModel.WM8199))) {
      record(usb, afe, folder, "reset", "reset");
      record(usb, afe, folder, "set", "set MONO=1 CHAN=green PGA_RGB=2.0x DAC_GREEN=-40mV");
      record(usb, afe, folder, "unverified", "set INVOP=1 --no-verify");
      record(usb, afe, folder, "write", "write 20=11 2B=22");
      record(usb, afe, folder, "get", "get MONO PGA_RGB");
      record(usb, afe, folder, "dump", "dump");
      record(usb, afe, folder, "gpio", "gpio D6=1 D7");
      record(usb, afe, folder, "doctor", "doctor");
      record(usb, afe, folder, "script", "run job.afe");
      record(usb, afe, folder, "apply", "apply saved.toml");
    }
  }

  private static void record(EmulatedUsb usb, Afe afe, Path folder, String name, String command) {
    String line = "afe %s --json --record %s.usblog > %<s.json".formatted(command, name);
    usb.run(afe, folder, line).orFail(line);
  }

  private String scriptFromThePage(Afe afe, Path folder) throws IOException {
    try (PageServer page = new PageServer(afe, Folders.fresh(scratch))) {
      post(page, "load", Folders.read(folder.resolve("saved.toml")));
      post(page, "set", "{\"values\":{\"PGA_RED\":\"3.0x\",\"CHAN\":\"blue\"}}");
      post(page, "undo", "");
      return page.view("work.script").getAsString();
    }
  }

  private static void post(PageServer page, String action, String body) {
    assertThat(page.send("POST", "internal/" + action, body).statusCode()).isEqualTo(200);
  }
}
