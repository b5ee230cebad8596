package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.shared.plugins.Providers;
import dev.wmafe.shared.text.Names;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The user's own jars, whose transports become ports. They are loaded here and not by the
 * launchers, because {@code java -jar} takes no class path, and Java passes over a missing or
 * damaged jar in silence.
 */
final class ExtraJars {
  static final String VARIABLE = "AFE_EXTRA_JARS";

  private ExtraJars() {}

  /** {@code entries} names jars and folders of jars, separated as in the system's PATH. */
  static void load(String entries) {
    if (entries.isBlank()) {
      return;
    }
    List<URL> jars = new ArrayList<>();
    for (String entry : entries.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        Names.requireDecoded(VARIABLE, entry);
        jarsAt(Names.path(entry)).forEach(jar -> jars.add(urlOf(jar)));
      }
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ExtraJars.class.getClassLoader());
    Providers.searchIn(loader);
    // The libraries among those jars look here for services and resources of their own.
    Thread.currentThread().setContextClassLoader(loader);
  }

  private static List<Path> jarsAt(Path entry) {
    if (!Files.exists(entry)) {
      throw refusal(entry, "does not exist");
    }
    if (!Files.isDirectory(entry)) {
      return List.of(entry);
    }
    List<Path> jars;
    try (Stream<Path> files = Files.list(entry)) {
      jars =
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .toList();
    } catch (IOException e) {
      throw refusal(entry, "cannot be listed (" + e + ")");
    }
    if (jars.isEmpty()) {
      throw refusal(entry, "is a folder with no jar in it");
    }
    return jars;
  }

  private static URL urlOf(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw refusal(jar, "is not a file");
    }
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw refusal(jar, "cannot be read as a jar (" + e.getMessage() + ")");
    }
  }

  private static AfeException refusal(Path path, String problem) {
    return new AfeException(
        AfeException.Kind.FILE,
        Names.printable(VARIABLE + " names '" + path + "', which " + problem)
            + ". List jars, or folders of jars, with '"
            + File.pathSeparator
            + "' between them, or unset it.");
  }
}
