package dev.wmafe.compatibility;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Takes a release's source out of git. */
final class GitHistory {
  private GitHistory() {}

  /** A commit that is missing, as in a shallow clone, is fetched from the clone's own origin. */
  static void export(Path clone, String commit, Path folder) {
    // Without this check git would use whatever repository lies above the folder.
    if (!Files.exists(clone.resolve(".git"))) {
      throw new IllegalStateException(
          clone
              + " is not a git clone, so the release "
              + commit
              + " cannot be built. Run this in a clone, or run mvn verify without -Preleases.");
    }
    if (git(clone, "cat-file", "-e", commit + "^{commit}").status() != 0) {
      git(clone, "fetch", "--no-tags", "origin", commit)
          .orFail(
              "The release "
                  + commit
                  + " is not in this clone, and its origin did not give it. Run 'git fetch"
                  + " --unshallow', or clone with the whole history. Git says:");
    }
    Path archive = Folders.write(folder.resolve("source.tar"), "");
    git(clone, "archive", "--output=" + archive, commit).orFail("Cannot archive " + commit);
    Finished.run(new ProcessBuilder("tar", "-xf", archive.toString()).directory(folder.toFile()))
        .orFail("Cannot unpack " + archive);
  }

  static Finished git(Path clone, String... arguments) {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(clone.toFile());
    // A git hook sets these, and they would turn every command to the hook's repository.
    builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
    builder.environment().put("GIT_TERMINAL_PROMPT", "0");
    return Finished.run(builder);
  }
}
