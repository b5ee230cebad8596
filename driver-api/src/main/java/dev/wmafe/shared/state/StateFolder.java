package dev.wmafe.shared.state;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Where state is kept between runs. */
public final class StateFolder {
  private static final int LONGEST_NAME = 100;

  /** A home in which nothing can be created. */
  private static final String NOWHERE = "/dev/null";

  private StateFolder() {}

  /**
   * For a program's start. Java gives a user with no account entry the home "?", and its own font
   * cache would then make a folder of that name wherever the program runs.
   */
  public static void mendHomeProperty() {
    if (System.getProperty("user.home", "").equals("?")) {
      String home = System.getenv().getOrDefault("HOME", "");
      System.setProperty("user.home", home.startsWith("/") ? home : NOWHERE);
    }
  }

  /**
   * The property {@code wmafe.state}, XDG_STATE_HOME or the platform's place.
   *
   * @throws AfeException if the user has no home folder
   */
  public static Path home() {
    String chosen = System.getProperty("wmafe.state", "");
    return chosen.isEmpty()
        ? home(
            System.getenv(), System.getProperty("os.name", ""), System.getProperty("user.home", ""))
        : Path.of(chosen);
  }

  static Path home(Map<String, String> environment, String system, String userHome) {
    String xdg = environment.getOrDefault("XDG_STATE_HOME", "");
    if (!xdg.isEmpty()) {
      Names.requireDecoded("XDG_STATE_HOME", xdg);
      return Path.of(xdg, "afe");
    }
    boolean windows = system.startsWith("Windows");
    String local = windows ? environment.getOrDefault("LOCALAPPDATA", "") : "";
    if (!local.isEmpty()) {
      return Path.of(local, "afe");
    }
    // Java reports "?" for a user with no account entry. A relative home would move with each cd.
    for (String home : List.of(environment.getOrDefault("HOME", ""), userHome)) {
      Names.requireDecoded("The home folder", home);
      if (!home.equals("?") && !home.equals(NOWHERE) && Path.of(home).isAbsolute()) {
        String within = system.startsWith("Mac") ? "Library/Application Support" : ".local/state";
        return Path.of(home, windows ? "" : within, "afe");
      }
    }
    throw new AfeException(
        AfeException.Kind.FILE,
        "There is no home folder to keep state in. Set XDG_STATE_HOME or HOME to a folder.");
  }

  /** The file for a key in a folder of {@link #home()}. No key leads outside that folder. */
  public static Path file(String folder, String key) {
    StringBuilder name = new StringBuilder();
    for (byte b : key.getBytes(StandardCharsets.UTF_8)) {
      boolean safe = b > 0 && (Character.isLetterOrDigit(b) || b == '-' || b == '_');
      name.append(safe ? String.valueOf((char) b) : "%" + Numbers.hexDigits(b & 0xFF));
    }
    if (name.length() > LONGEST_NAME) {
      UUID digest = UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8));
      name.replace(LONGEST_NAME, name.length(), "~" + digest);
    }
    return home().resolve(folder).resolve(name + ".state").toAbsolutePath().normalize();
  }
}
