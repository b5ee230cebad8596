package dev.wmafe.serial.internal;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import dev.wmafe.AfeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadFactory;
import org.slf4j.LoggerFactory;

/**
 * Has jSerialComm load its native library from a private folder.
 *
 * <p>Left alone, it loads whatever is in a shared temporary folder, makes that folder writable by
 * all, and deletes the other files there, following links.
 */
final class NativeLibrary {
  private static final String LIBRARY_PATH = "jSerialComm.library.path";

  /** Names jSerialComm's own folders, within the temporary folder and the home folder. */
  private static final String APP_ID = "fazecast.jSerialComm.appid";

  /** The folders of its jar are SYSTEM/PROCESSOR. It tries the builds itself, until one loads. */
  private static final List<String> PROCESSORS =
      List.of(
          "x86_64 amd64 x86 aarch64 arm64 armv8_64 armv8_32 armv7 armv7hf armv6hf armv5 ppc64le sparcv9_64 sparcv8plus_32"
              .split(" ", -1));

  private static final String SYSTEM =
      PortList.SYSTEM.replaceFirst(" .*", "").replace("Mac", "OSX").replace("SunOS", "Solaris");
  private static final String FILE =
      System.mapLibraryName("jSerialComm").replace(".dylib", ".jnilib");

  private static boolean loaded;

  private NativeLibrary() {}

  /** Call before any use of {@link SerialPort}. A property that the program has set is kept. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    Map<String, String> properties = new HashMap<>();
    if (System.getProperty(APP_ID) == null) {
      // Nobody can plant a file under a random name. And Unix cannot make a folder with so long a
      // name, so if no build of ours loads, jSerialComm cannot fall back on unpacking its own.
      properties.put(APP_ID, UUID.randomUUID() + (PrivateFolder.UNIX ? "/" + "x".repeat(300) : ""));
    }
    if (System.getProperty(LIBRARY_PATH) != null) {
      initialise(properties);
    } else {
      refuseOneInTheWorkingFolder();
      try (PrivateFolder folder = PrivateFolder.create()) {
        unpack(folder);
        properties.put(LIBRARY_PATH, folder.path().toString());
        initialise(properties);
      }
    }
    loaded = true;
  }

  /** It always tries java.library.path too, which on Windows and macOS ends in ".". */
  private static void refuseOneInTheWorkingFolder() {
    String path = System.getProperty("java.library.path", "");
    for (String entry : path.isEmpty() ? new String[0] : path.split(File.pathSeparator, -1)) {
      for (String name : List.of(FILE, System.mapLibraryName("jSerialComm"))) {
        File library = new File(entry.isEmpty() ? "." : entry, name);
        if (!library.isAbsolute() && library.exists()) {
          throw new AfeException(
              AfeException.Kind.NO_NATIVE_LIBRARY,
              "jSerialComm would run "
                  + library
                  + ", from the working folder. Work in another folder or, if you trust that file,"
                  + " set the Java property "
                  + LIBRARY_PATH
                  + " to its folder.");
        }
      }
    }
  }

  private static void unpack(PrivateFolder folder) {
    for (String processor : PROCESSORS) {
      String name = SYSTEM + "/" + processor + "/" + FILE;
      try (InputStream build = SerialPort.class.getResourceAsStream("/" + name)) {
        if (build != null) {
          Files.write(folder.newFile(name), build.readAllBytes());
        }
      } catch (IOException e) {
        throw new AfeException(
            AfeException.Kind.NO_NATIVE_LIBRARY,
            "jSerialComm's native library cannot be unpacked into "
                + folder.path()
                + ". Check that the disk has room.",
            e);
      }
    }
  }

  /** jSerialComm reads its properties once, as its class starts. */
  private static void initialise(Map<String, String> properties) {
    ThreadFactory threads = SerialPortThreadFactory.get();
    properties.forEach(System::setProperty);
    // If no build loads, its shutdown hook fails too, after we have reported the cause.
    SerialPortThreadFactory.set(
        task -> {
          Thread hook = threads.newThread(task);
          hook.setUncaughtExceptionHandler(
              (unused, e) -> LoggerFactory.getLogger(NativeLibrary.class).debug("At exit", e));
          return hook;
        });
    try {
      SerialPort.getVersion();
    } catch (LinkageError e) {
      throw OpenErrors.noNativeLibrary(e);
    } finally {
      SerialPortThreadFactory.set(threads);
      properties.keySet().forEach(System::clearProperty);
    }
  }
}
