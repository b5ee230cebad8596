package dev.wmafe.serial.internal;

import dev.wmafe.AfeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A new folder that no other user can write or replace, and from which code may run. Being new, it
 * holds nothing that an earlier run left and is shared with no other process.
 */
final class PrivateFolder implements AutoCloseable {
  static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  private static final String PREFIX = "afe-native-";
  private static final int OTHERS_MAY_WRITE = 0b000_010_010;
  private static final int STICKY = 0b1_000_000_000;
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

  private final Path path;

  private PrivateFolder(Path path) {
    this.path = path;
  }

  static PrivateFolder create() {
    String home = System.getProperty("user.home", "");
    // Windows keeps a user's profile private, while its TEMP may be shared.
    return in(
        UNIX
            ? List.of(
                System.getProperty("java.io.tmpdir", ""),
                variable("XDG_RUNTIME_DIR"),
                variable("HOME"),
                home)
            : List.of(variable("LOCALAPPDATA") + "\\Temp", variable("LOCALAPPDATA"), home));
  }

  /** Makes the folder in the first place that will do. */
  static PrivateFolder in(List<String> places) {
    List<String> reasons = new ArrayList<>();
    for (String place : places.stream().filter(each -> !each.isEmpty()).distinct().toList()) {
      try {
        return in(Path.of(place));
      } catch (Unfit e) {
        reasons.add(e.getMessage());
      } catch (IOException | InvalidPathException e) {
        reasons.add("nothing can be made in " + place);
      }
    }
    throw new AfeException(
        AfeException.Kind.NO_NATIVE_LIBRARY,
        "There is no safe place to unpack jSerialComm's native library: "
            + String.join("; ", reasons)
            + ". Set "
            + (UNIX ? "the Java property java.io.tmpdir" : "LOCALAPPDATA")
            + " to a folder that only you can write, and that allows programs to run.");
  }

  private static PrivateFolder in(Path place) throws IOException {
    if (!UNIX && !place.isAbsolute()) {
      throw new Unfit(place + " is not a full path");
    }
    Path parent = place.toRealPath();
    PrivateFolder folder = new PrivateFolder(Files.createTempDirectory(parent, PREFIX));
    try {
      if (UNIX) {
        folder.requireSafeParents();
        if (!Files.isExecutable(folder.newFile("probe"))) {
          throw new Unfit("programs may not run from " + parent);
        }
      } else {
        sweep(parent);
      }
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  /** Whoever can write a folder above ours could rename ours, and put theirs in its place. */
  private void requireSafeParents() throws IOException {
    // In a user namespace the system's folders belong to another number than 0.
    List<Object> trusted = List.of(0, owner(path), owner(Path.of("/")));
    for (Path folder = path; folder != null; folder = folder.getParent()) {
      int mode = (int) Files.getAttribute(folder, "unix:mode", LinkOption.NOFOLLOW_LINKS);
      if (!trusted.contains(owner(folder))
          || ((mode & OTHERS_MAY_WRITE) != 0 && (mode & STICKY) == 0)) {
        throw new Unfit("another user can write " + folder);
      }
    }
  }

  private static Object owner(Path folder) throws IOException {
    return Files.getAttribute(folder, "unix:uid", LinkOption.NOFOLLOW_LINKS);
  }

  Path path() {
    return path;
  }

  /** Makes an empty file, and the folders on the way to it, for the owner alone. */
  Path newFile(String name) throws IOException {
    Path file = path.resolve(name);
    if (!UNIX) {
      Files.createDirectories(file.getParent());
      return Files.createFile(file);
    }
    var ownerOnly =
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    Files.createDirectories(file.getParent(), ownerOnly);
    return Files.createFile(file, ownerOnly);
  }

  /** Windows cannot delete a library while it is loaded, so a later run does. */
  private static void sweep(Path parent) {
    try (var folders = Files.newDirectoryStream(parent, PREFIX + "[0-9]*")) {
      for (Path folder : folders) {
        Instant changed = Files.getLastModifiedTime(folder).toInstant();
        if (changed.plus(ABANDONED_AFTER).isBefore(Instant.now())) {
          new PrivateFolder(folder).close();
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(PrivateFolder.class).debug("{} is not swept", parent, e);
    }
  }

  private static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }

  /** Deletes all that can be deleted. */
  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      LoggerFactory.getLogger(PrivateFolder.class).debug("{} is left", path, e);
    }
  }

  private static final class Unfit extends IOException {
    private static final long serialVersionUID = 1;

    Unfit(String why) {
      super(why);
    }
  }
}
