package dev.wmafe.shared.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AtomicFileTest {
  private final List<Process> writers = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void endTheWriters() throws InterruptedException {
    for (Process writer : writers) {
      writer.destroyForcibly().waitFor();
    }
  }

  @Test
  void aKilledWritersFilesAreSweptAndALiveWritersAreNot() throws Exception {
    Process live = startWriting("live");
    List<String> ofTheLiveWriter = names();
    for (String name : ofTheLiveWriter) {
      age(folder.resolve(name), Duration.ofDays(30));
    }
    startWriting("killed").destroyForcibly().waitFor();
    assertThat(names()).hasSize(2 * ofTheLiveWriter.size());

    AtomicFile.write(folder.resolve("next"), "text");
    assertThat(names()).filteredOn(name -> !name.equals("next")).isEqualTo(ofTheLiveWriter);

    live.getOutputStream().close();
    assertThat(live.waitFor()).isZero();
    assertThat(names()).containsExactly("live", "next");
    assertThat(folder.resolve("live")).hasContent("whole");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSweepByThisProcessLeavesItsOwnWriteLockedAgainstOthers(@TempDir Path elsewhere)
      throws IOException {
    Path alias = Files.createSymbolicLink(elsewhere.resolve("alias"), folder);
    AtomicFile.write(
        folder.resolve("outer"),
        temporary -> {
          Files.writeString(temporary, "outer");
          AtomicFile.write(alias.resolve("inner"), "inner");
          startWriting("other");
        });
    Files.delete(alias);
    assertThat(folder.resolve("outer")).hasContent("outer");
  }

  @Test
  void aFileWithNoLockIsSweptOnlyOnceItIsOld() throws IOException {
    List<String> others = List.of(".afe-notes.tmp", ".afe-12.tmp.txt", "12.tmp");
    for (String name : others) {
      age(Files.createFile(folder.resolve(name)), Duration.ofDays(2));
    }
    age(Files.createFile(folder.resolve(".afe-a1.tmp")), Duration.ofDays(2));
    age(Files.createFile(folder.resolve(".afe-a1.tmp.rows")), Duration.ofDays(2));
    age(Files.createFile(folder.resolve(".afe-b2.tmp")), Duration.ofHours(2));
    age(Files.createDirectory(folder.resolve(".afe-c3.tmp")), Duration.ofDays(2));
    AtomicFile.write(folder.resolve("next"), "text");
    assertThat(names())
        .containsAll(others)
        .filteredOn(name -> !others.contains(name))
        .containsExactly(".afe-b2.tmp", ".afe-c3.tmp", "next");
  }

  @Test
  void aFolderIsListedOnlyOnce() throws IOException {
    AtomicFile.write(folder.resolve("first"), "text");
    Path stale = Files.createFile(folder.resolve(".afe-a1.tmp"));
    age(stale, Duration.ofDays(2));
    AtomicFile.write(folder.resolve("second"), "text");
    assertThat(stale).exists();
  }

  @Test
  void aFailedWriteLeavesOnlyTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    temporary -> {
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");
    assertThat(names()).containsExactly("file");
    assertThat(file).hasContent("old");
  }

  @Test
  void anInterruptedThreadCanStillSaveAndKeepsItsFlag() {
    Thread.currentThread().interrupt();
    AtomicFile.write(folder.resolve("file"), "saved");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("file")).hasContent("saved");
  }

  @Test
  void anotherKindOfFileSystemWorksToo() throws IOException {
    URI zip = URI.create("jar:" + folder.resolve("files.zip").toUri());
    try (FileSystem files = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      AtomicFile.write(files.getPath("/file"), "zipped");
      try (Stream<Path> entries = Files.list(files.getPath("/"))) {
        assertThat(entries.map(Path::toString)).containsExactly("/file");
      }
      assertThat(files.getPath("/file")).hasContent("zipped");
    }
  }

  private Process startWriting(String name) throws IOException {
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")
                    + File.pathSeparator
                    + System.getProperty("jdk.module.path", ""),
                StalledWriter.class.getName(),
                folder.resolve(name).toString())
            .start();
    writers.add(writer);
    assertThat(writer.inputReader().lines().anyMatch("writing"::equals)).isTrue();
    return writer;
  }

  private static void age(Path file, Duration age) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(age)));
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
