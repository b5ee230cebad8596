package dev.wmafe.serial.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fazecast.jSerialComm.SerialPort;
import dev.wmafe.AfeException;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Where the native library comes from. A JVM loads it once, so each case has a JVM of its own. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class NativeLibraryTest {
  private static final String LIBRARY = "libjSerialComm.so";

  /** Only the native library can find that a FIFO is no terminal. */
  private static final String LOADED = "(error 25)";

  private static final String DECOY =
      """
      #include <stdio.h>
      __attribute__((constructor)) static void say(void) { fputs("the decoy ran\\n", stderr); }
      """;

  @TempDir Path folder;
  private Path temporary;
  private Path home;

  /** Opens a port, then says which properties are left and what the library was loaded from. */
  static final class Opener {
    public static void main(String[] args) throws IOException {
      try {
        Transports.open("serial:./fifo").close();
      } catch (AfeException e) {
        System.out.println(e.getMessage());
      }
      System.getProperties().stringPropertyNames().stream()
          .filter(name -> name.contains("jSerialComm"))
          .forEach(name -> System.out.println(name + "=" + System.getProperty(name)));
      Files.readAllLines(Path.of("/proc/self/maps")).stream()
          .filter(line -> line.contains(LIBRARY))
          .forEach(System.out::println);
    }
  }

  @BeforeEach
  void makePlaces() throws IOException {
    temporary = Files.createDirectory(folder.resolve("tmp"));
    home = Files.createDirectory(folder.resolve("home"));
    assertThat(Prerequisites.succeeds("mkfifo", folder.resolve("fifo").toString())).isTrue();
  }

  private Process start(String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Djava.io.tmpdir=" + temporary, "-Duser.home=" + home));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Opener.class.getName()));
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private static String output(Process process) throws InterruptedException {
    String text = String.join("\n", process.inputReader().lines().toList());
    assertThat(process.waitFor()).as(text).isZero();
    return text;
  }

  private void plantDecoy(Path where) throws IOException {
    Prerequisites.require(Prerequisites.succeeds("gcc", "--version"), "gcc libc6-dev");
    String source = Files.writeString(folder.resolve("decoy.c"), DECOY).toString();
    String library = Files.createDirectories(where).resolve(LIBRARY).toString();
    assertThat(Prerequisites.succeeds("gcc", "-shared", "-fPIC", source, "-o", library)).isTrue();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    }
  }

  @Test
  void whatIsInTheSharedFolderIsNeitherRunNorDeleted() throws Exception {
    NativeLibrary.load();
    plantDecoy(temporary.resolve("jSerialComm").resolve(SerialPort.getVersion()));
    plantDecoy(home.resolve(".jSerialComm").resolve(SerialPort.getVersion()));
    Path documents = Files.createDirectory(folder.resolve("documents"));
    Files.writeString(documents.resolve("thesis"), "mine");
    Files.createSymbolicLink(temporary.resolve("jSerialComm/link"), documents);
    List<Path> before = files();
    assertThat(output(start()))
        .contains(LOADED, temporary.resolve("afe-native-").toString())
        .doesNotContain("the decoy ran", "=");
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void twoProgramsAtOnceNeedNoHomeAndLeaveNothing() throws Exception {
    Files.delete(home);
    List<Path> before = files();
    for (Process process : List.of(start(), start())) {
      assertThat(output(process)).contains("afe-native-").doesNotContain("native library");
    }
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void aProgramsOwnPropertiesAreUsedAndKept() throws Exception {
    plantDecoy(folder.resolve("mine"));
    String path = "jSerialComm.library.path=" + folder.resolve("mine");
    String id = "fazecast.jSerialComm.appid=mine";
    assertThat(output(start("-D" + path, "-D" + id))).contains("the decoy ran", path, id);
  }

  @Test
  void ifNoBuildLoadsTheSharedFolderIsNoFallback() throws Exception {
    assertThat(output(start("-Dos.arch_full=none")))
        .contains("will not load")
        .doesNotContain(LIBRARY, "\tat ");
    for (Path file : files()) {
      assertThat(Files.getPosixFilePermissions(file))
          .doesNotContain(PosixFilePermission.OTHERS_WRITE);
    }
  }

  @Test
  void oneInTheWorkingFolderIsRefused() throws Exception {
    plantDecoy(folder);
    assertThat(output(start("-Djava.library.path=.")))
        .contains("from the working folder")
        .doesNotContain("the decoy ran");
  }

  @Test
  void theFolderAndItsFilesAreTheOwnersAlone() throws IOException {
    try (PrivateFolder made = PrivateFolder.in(List.of(temporary.toString()))) {
      Path file = made.newFile("a/b");
      for (Path each : List.of(made.path(), file.getParent(), file)) {
        assertThat(Files.getPosixFilePermissions(each))
            .isEqualTo(PosixFilePermissions.fromString("rwx------"));
      }
    }
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aPlaceUnderAFolderThatOthersCanWriteIsPassedOverUnlessThatIsSticky() throws IOException {
    Path inner = Files.createDirectory(temporary.resolve("inner"));
    Path link = Files.createSymbolicLink(home.resolve("link"), inner);
    List<String> places = List.of("", folder + "/missing", link.toString(), home.toString());
    for (String mode : List.of("777", "775", "1777")) {
      Files.setAttribute(temporary, "unix:mode", Integer.parseInt(mode, 8));
      try (PrivateFolder made = PrivateFolder.in(places)) {
        assertThat(made.path()).hasParent(mode.equals("1777") ? inner : home);
      }
    }
    assertThat(inner).isEmptyDirectory();
  }

  @Test
  void aPlaceThatAnotherUserOwnsIsRefused() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a folder away");
    Files.setAttribute(temporary, "unix:uid", 12345);
    assertThatThrownBy(() -> PrivateFolder.in(List.of(temporary.toString(), folder + "/missing")))
        .hasMessageContainingAll(
            "another user can write " + temporary, "nothing can be made in", "java.io.tmpdir");
  }
}
