package dev.wmafe.compatibility;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One line of releases.txt. */
public record Release(String version, String commit) {
  private static final Path LIST = Path.of("releases.txt");
  private static final Path BUILDS = Path.of("target/releases").toAbsolutePath();

  /** Oldest first. */
  public static List<Release> all() {
    return parse(Folders.read(LIST));
  }

  static List<Release> parse(String list) {
    List<Release> releases = new ArrayList<>();
    for (String row : Folders.rows(list)) {
      if (!row.matches("[\\w.-]+ [0-9a-f]{40}")) {
        throw new IllegalStateException(
            LIST + " has '" + row + "'. Give a version, a space and all 40 digits of a commit.");
      }
      releases.add(new Release(row.split(" ")[0], row.split(" ")[1]));
    }
    if (releases.isEmpty()) {
      throw new IllegalStateException(LIST + " names no release, so nothing is guarded. Add one.");
    }
    return releases;
  }

  /** The tables in a folder of resources that apply: this release's own, and each earlier one's. */
  public List<String> tables(String folder) {
    List<Release> all = all();
    return all.subList(0, all.indexOf(this) + 1).stream()
        .map(release -> Folders.RESOURCES.resolve(folder).resolve(release.version + ".txt"))
        .filter(Files::exists)
        .map(Folders::read)
        .toList();
  }

  /** Its source and jars, built once and kept under target/. Nothing is installed. */
  public Checkout build() {
    Path folder = BUILDS.resolve(commit);
    Path mark = folder.resolve("built");
    Checkout checkout = new Checkout(folder);
    if (!Files.exists(mark)) {
      GitHistory.export(Checkout.TODAY.root(), commit, folder);
      Finished.run(
              new ProcessBuilder(
                      Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                      "-B",
                      "-q",
                      "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                      "-Dquick",
                      "-Dmaven.test.skip",
                      "-am",
                      "-pl",
                      checkout.published().stream()
                          .map(module -> ":" + module.name())
                          .collect(Collectors.joining(",")),
                      "package")
                  .directory(folder.toFile()))
          .orFail("Release " + version + " does not build in " + folder + ". Maven says:");
      Folders.write(mark, version);
    }
    return checkout;
  }

  @Override
  public String toString() {
    return version;
  }
}
