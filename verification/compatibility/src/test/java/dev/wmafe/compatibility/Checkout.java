package dev.wmafe.compatibility;

import java.nio.file.Path;
import java.util.List;

/** A tree of the project's source: today's, or a release's. */
public record Checkout(Path root) {
  public static final Checkout TODAY = new Checkout(Path.of("../..").toAbsolutePath().normalize());

  /** The modules that the root pom lists. */
  public List<MavenModule> modules() {
    Pom parent = Pom.read(root);
    return parent.texts("modules/module").stream()
        .map(folder -> MavenModule.read(root, folder, parent.text("version")))
        .toList();
  }

  /** The modules that {@code mvn install} gives to users. */
  public List<MavenModule> published() {
    return modules().stream().filter(MavenModule::isPublished).toList();
  }

  public Path afeJar() {
    return root.resolve("cli/target/afe.jar");
  }
}
