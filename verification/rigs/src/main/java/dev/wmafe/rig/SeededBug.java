package dev.wmafe.rig;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * A deliberate bug, to show that a test would find it.
 *
 * @param source the file to put it in
 * @param right text that is in that file exactly once
 * @param wrong what takes its place
 */
public record SeededBug(Path source, String right, String wrong) {
  /** Compiles the bug into a folder, and loads this JVM's class path anew behind that folder. */
  public URLClassLoader compileInto(Path folder) throws IOException {
    String text = Files.readString(source);
    if (!text.contains(right) || text.indexOf(right) != text.lastIndexOf(right)) {
      throw new IllegalStateException(source + " must have '" + right + "' exactly once");
    }
    Path changed =
        Files.writeString(folder.resolve(source.getFileName()), text.replace(right, wrong));
    String classPath = System.getProperty("java.class.path");
    String[] arguments = {
      "-proc:none", "-cp", classPath, "-d", folder.toString(), changed.toString()
    };
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
      throw new IllegalStateException(source + " does not compile with '" + wrong + "'");
    }
    List<URL> urls = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }
}
