package dev.wmafe.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.rig.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A release that cannot be found fails the guard, with a remedy. */
class ReleaseSourceTest {
  @TempDir Path folder;
  private String released = "";

  @Test
  void aShallowCloneFetchesTheReleaseFromItsOrigin() {
    Path clone = shallowClone();
    assertThat(GitHistory.git(clone, "cat-file", "-e", released).status()).isNotZero();
    GitHistory.export(clone, released, folder.resolve("out"));
    assertThat(folder.resolve("out/file")).hasContent("released");
  }

  @Test
  void withNoOriginItSaysHowToGetTheHistory() {
    Path clone = shallowClone();
    git(clone, "remote remove origin");
    assertThatThrownBy(() -> GitHistory.export(clone, released, folder.resolve("out")))
        .hasMessageContainingAll(released, "git fetch --unshallow");
  }

  @Test
  void aCopyWithNoHistoryIsRefused() {
    assertThatThrownBy(() -> GitHistory.export(folder, "0".repeat(40), folder.resolve("out")))
        .hasMessageContainingAll("is not a git clone", "without -Preleases");
  }

  @Test
  void aListThatWouldGuardNothingIsRefused() {
    assertThatThrownBy(() -> Release.parse("# none\n")).hasMessageContaining("names no release");
    assertThatThrownBy(() -> Release.parse("0.1.0 main")).hasMessageContaining("all 40 digits");
  }

  private Path shallowClone() {
    Prerequisites.require(Prerequisites.succeeds("git", "--version"), "git");
    git(folder, "init origin");
    released = commit("released");
    commit("later");
    git(folder, "clone --depth 1 " + folder.resolve("origin").toUri() + " clone");
    return folder.resolve("clone");
  }

  private String commit(String text) {
    Path origin = Folders.write(folder.resolve("origin/file"), text).getParent();
    git(origin, "add file");
    git(origin, "-c user.name=t -c user.email=t@example.org commit --no-gpg-sign -m " + text);
    return git(origin, "rev-parse HEAD").strip();
  }

  private static String git(Path in, String arguments) {
    return GitHistory.git(in, arguments.split(" ")).orFail(arguments);
  }
}
