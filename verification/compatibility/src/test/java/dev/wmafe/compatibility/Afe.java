package dev.wmafe.compatibility;

import java.nio.file.Path;
import java.util.Map;

/**
 * One version of the command, run as a user runs it: as {@code afe} on a shell's PATH.
 *
 * @param script the executable named {@code afe}
 */
public record Afe(Path script) {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** A checkout's afe.jar, through its own launcher, whose class archive halves each start. */
  public static Afe of(Checkout checkout, Path scratch) {
    Path folder = Folders.fresh(scratch);
    Afe afe =
        write(
            folder,
            "AFE_JAR=%s JAVA_HOME=%s XDG_CACHE_HOME=%s AFE_JAVA_OPTS=%s exec sh %s \"$@\""
                .formatted(
                    quote(checkout.afeJar()),
                    quote(JAVA_HOME),
                    quote(folder),
                    quote(QUICK_START),
                    quote(checkout.root().resolve("cli/src/dist/bin/afe"))));
    afe.run(folder, "afe --version").orFail(checkout.afeJar() + " does not start.");
    return afe;
  }

  /** Today's classes, for tests that may run before the jar is made. */
  public static Afe today(Path scratch) {
    return write(
        Folders.fresh(scratch),
        "exec %s %s -cp %s dev.wmafe.cli.Main \"$@\""
            .formatted(
                quote(Path.of(JAVA_HOME, "bin", "java")),
                QUICK_START,
                quote(System.getProperty("java.class.path"))));
  }

  /** This command with a deliberate fault: {@code body} is shell, and calls it as {@code real}. */
  public Afe altered(String body) {
    return write(
        Folders.fresh(script.getParent()), "real() { " + quote(script) + " \"$@\"; }\n" + body);
  }

  public Finished run(Path folder, String line) {
    return Finished.run(shell(folder, line));
  }

  /** A line of shell that keeps all state in its folder, and has a WM8199 on {@code mock:board}. */
  public ProcessBuilder shell(Path folder, String line) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", line).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("AFE_"));
    environment.put("PATH", script.getParent() + ":" + environment.get("PATH"));
    environment.put("HOME", folder.resolve("home").toString());
    environment.put("XDG_STATE_HOME", folder.resolve("state").toString());
    environment.put("AFE_CHIP", "wm8199");
    environment.put("AFE_PORT", "mock:board");
    return builder;
  }

  private static Afe write(Path folder, String body) {
    Path script = Folders.write(folder.resolve("afe"), "#!/bin/sh\n" + body + "\n");
    if (!script.toFile().setExecutable(true)) {
      throw new IllegalStateException("Cannot make " + script + " executable");
    }
    return new Afe(script);
  }

  private static String quote(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }
}
