package dev.wmafe.remote.shared;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.state.StateFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files by which servers are found. A server holds a lock beside its file, which the system
 * drops however the server ends, so a killed one is never waited for or sent a token.
 */
public final class ServerFiles {
  private static final Logger LOG = LoggerFactory.getLogger(ServerFiles.class);
  private static final String SUFFIX = ".server";

  // On POSIX, closing a second channel to a file drops the first one's lock, so never open two.
  private static final Set<Path> OURS = new HashSet<>();

  private ServerFiles() {}

  /** Withdraws a server. */
  public interface Listing extends AutoCloseable {
    @Override
    void close();
  }

  /** Lists a server until the result is closed, or this process ends. */
  public static synchronized Listing publish(RunningServer server) {
    Path file = folder().resolve(UUID.randomUUID() + SUFFIX);
    try {
      Files.createDirectories(file.getParent());
      FileChannel lock =
          FileChannel.open(lockOf(file), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      Listing listing = () -> withdraw(file, lock);
      try {
        FileLock unused = lock.lock();
        OURS.add(file);
        write(server, file);
        return listing;
      } catch (IOException e) {
        listing.close();
        throw e;
      }
    } catch (IOException e) {
      throw AtomicFile.failure("list this server (XDG_STATE_HOME moves it) in", file, e);
    }
  }

  private static void write(RunningServer server, Path file) throws IOException {
    Properties lines = new Properties();
    lines.setProperty("format", "1");
    lines.setProperty("tcp_port", Integer.toString(server.tcpPort()));
    lines.setProperty("token", server.token());
    lines.setProperty("pid", Long.toString(server.pid()));
    lines.setProperty("chip", server.chip());
    lines.setProperty("bridge", server.bridge());
    server.id().ifPresent(id -> lines.setProperty("id", id));
    // Only its owner can read a temporary file, which is what the token needs.
    Path temporary = Files.createTempFile(file.getParent(), "new", ".tmp");
    try (OutputStream out = Files.newOutputStream(temporary)) {
      lines.store(out, null);
    }
    Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static synchronized void withdraw(Path file, FileChannel lock) {
    OURS.remove(file);
    try (lock) {
      delete(file);
    } catch (IOException e) {
      LOG.debug("{} stays, and is cleared away later: {}", file, e.toString());
    }
  }

  /** This user's servers. Clears away the files of those that were killed. */
  public static synchronized List<RunningServer> running() {
    Path folder;
    try {
      folder = folder();
    } catch (AfeException noHome) {
      return List.of();
    }
    // Every command comes here, and java.io has far less to load than a directory stream.
    String[] names = folder.toFile().list();
    List<RunningServer> servers = new ArrayList<>();
    for (String name : names == null ? new String[0] : names) {
      Path file = folder.resolve(name);
      try {
        if (name.endsWith(SUFFIX) && isAlive(file)) {
          servers.add(read(file));
        }
      } catch (IOException | IllegalArgumentException e) {
        LOG.debug("{} is ignored: {}", file, e.toString());
      }
    }
    return servers;
  }

  private static boolean isAlive(Path file) throws IOException {
    if (OURS.contains(file)) {
      return true;
    }
    try (FileChannel lock = FileChannel.open(lockOf(file), StandardOpenOption.READ)) {
      if (lock.tryLock(0, Long.MAX_VALUE, true) == null) {
        return true;
      }
    }
    delete(file);
    return false;
  }

  private static RunningServer read(Path file) throws IOException {
    Properties lines = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      lines.load(in);
    }
    return new RunningServer(
        Integer.parseInt(lines.getProperty("tcp_port", "")),
        lines.getProperty("token", ""),
        Long.parseLong(lines.getProperty("pid", "")),
        lines.getProperty("chip", ""),
        lines.getProperty("bridge", ""),
        Optional.ofNullable(lines.getProperty("id")));
  }

  private static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    Files.deleteIfExists(lockOf(file));
  }

  private static Path lockOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".lock");
  }

  private static Path folder() {
    return StateFolder.home().resolve("servers").toAbsolutePath().normalize();
  }
}
