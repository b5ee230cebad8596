package dev.wmafe.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackagingIT {
  private static final String SET =
      "set --chip wm8199 --port mock:demo MONO=1 CHAN=green PGA_RGB=2.0x DAC_GREEN=-40mV";

  @TempDir Path folder;

  static Stream<String> installedJdks() throws IOException {
    Set<String> javas = new TreeSet<>(Set.of(Programs.JAVA));
    Path others = Path.of("/usr/lib/jvm");
    if (Files.isDirectory(others)) {
      try (Stream<Path> homes = Files.list(others)) {
        homes
            .filter(home -> home.getFileName().toString().matches("\\D*-(1[7-9]|[2-9]\\d)-.*"))
            .map(home -> home.resolve("bin/java"))
            .filter(Files::isExecutable)
            .forEach(java -> javas.add(java.toString()));
      }
    }
    return javas.stream();
  }

  @ParameterizedTest
  @MethodSource("installedJdks")
  void theCopiedJarLoadsUsbWithNoWarning(String java) throws IOException {
    Prerequisites.require(UsbRig.isAvailable(), UsbRig.PACKAGES);
    Path jar = Files.copy(Programs.JAR, folder.resolve("copy of afe.jar"));
    try (UsbRig rig = UsbRig.start(Wired.of(ChipModel.WM8199, 512, "FT1").ftdi())) {
      UsbRig.Result result =
          rig.run(
              Programs.words(
                  SET.replace("mock:demo", "ft232h:") + " --json", java, "-jar", jar.toString()),
              Map.of("XDG_STATE_HOME", folder.toString()));
      assertThat(result.err()).isEmpty();
      assertThat(result.out()).contains("\"verified\": true");
    }
  }

  @Test
  void theArchiveHasLaunchersCompletionAndLicences() throws IOException {
    try (ZipFile zip = new ZipFile(archive("zip").toFile())) {
      assertThat(
              zip.stream()
                  .map(ZipEntry::getName)
                  .map(name -> name.substring(name.indexOf('/') + 1)))
          .contains(
              "bin/afe",
              "bin/afe.cmd",
              "lib/afe.jar",
              "share/afe-completion.bash",
              "share/60-wmafe.rules",
              "THIRD-PARTY.txt",
              "docs/wiring.md");
      ZipEntry licences =
          zip.stream()
              .filter(entry -> entry.getName().endsWith("THIRD-PARTY.txt"))
              .findFirst()
              .orElseThrow();
      assertThat(new String(zip.getInputStream(licences).readAllBytes(), UTF_8))
          .contains("usb4java", "picocli", "logback", "darwin-aarch64");
    }
  }

  @Test
  void theUnixLauncherWorksThroughALink() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("sh", "-c", "command -v tar"), "sh and tar");
    Path home = Files.createDirectory(folder.resolve("my tools"));
    Programs.run(
        folder,
        Map.of(),
        List.of(
            "tar",
            "xzf",
            archive("tar.gz").toString(),
            "--strip-components=1",
            "-C",
            home.toString()));
    String afe =
        Files.createSymbolicLink(folder.resolve("afe"), home.resolve("bin/afe")).toString();
    Map<String, String> environment = Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString());
    assertThat(Programs.run(folder, environment, Programs.words(SET, afe)).exitCode()).isZero();
    UsbRig.Result get =
        Programs.run(
            folder, environment, Programs.words("get CHAN --chip wm8199 --port mock:demo", afe));
    assertThat(get).isEqualTo(new UsbRig.Result(0, "CHAN  = green\n", ""));
  }

  private static Path archive(String extension) throws IOException {
    try (Stream<Path> files = Files.list(Programs.JAR.getParent())) {
      Optional<Path> found =
          files.filter(file -> file.toString().endsWith("." + extension)).findFirst();
      Prerequisites.require(found.isPresent(), "the archive, by building without -Dquick");
      return found.orElseThrow();
    }
  }
}
