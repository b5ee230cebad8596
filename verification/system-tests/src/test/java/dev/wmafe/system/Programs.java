package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The command lines that start the things under test. */
final class Programs {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  static final Path JAR = ROOT.resolve("cli/target/afe.jar");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Programs() {}

  static List<String> afe(String arguments) {
    return words(
        arguments,
        JAVA,
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:SharedArchiveFile=" + ClassArchive.FILE,
        "-Xlog:disable",
        "-jar",
        JAR.toString());
  }

  /** The jar's classes, archived as the launcher has them. It halves each of hundreds of starts. */
  private static final class ClassArchive {
    static final Path FILE = make();

    private static Path make() {
      try {
        Path folder = Files.createTempDirectory(Path.of("target"), "archive").toAbsolutePath();
        Path file = folder.resolve("afe.jsa");
        run(
            folder,
            Map.of(),
            List.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:ArchiveClassesAtExit=" + file,
                "-cp",
                JAR.toString(),
                "dev.wmafe.cli.internal.Training",
                folder.toString()));
        return file;
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** A main class of these tests, in a JVM of its own. */
  static List<String> main(Class<?> main, String jvmOptions) {
    List<String> command = words(jvmOptions, JAVA, "-cp", System.getProperty("java.class.path"));
    command.add(main.getName());
    return command;
  }

  static List<String> words(String last, String... first) {
    List<String> words = new ArrayList<>(List.of(first));
    words.addAll(List.of(last.split(" +")));
    return words;
  }

  /** The shipped sketch on a simulated Uno. */
  static UnoRig uno(SimulatedBoard board, Path link, int bootMillis) {
    try {
      String sketch = Files.readString(ROOT.resolve("firmware/afe-bridge/afe-bridge.ino"));
      return new UnoRig(AvrTools.firmware(sketch, AvrTools.Board.UNO), board, link, bootMillis);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command outside the rig. */
  static UsbRig.Result run(Path folder, Map<String, String> environment, List<String> command)
      throws Exception {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new UsbRig.Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
