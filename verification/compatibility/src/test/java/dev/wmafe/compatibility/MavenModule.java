package dev.wmafe.compatibility;

import java.nio.file.Path;
import java.util.List;

/**
 * One module, as its pom describes it.
 *
 * @param name its artifact
 * @param uses the project's modules that its main code depends on
 * @param testsUse those that only its tests depend on
 * @param libraries the artifacts of other projects that its main code depends on
 */
public record MavenModule(
    String name,
    Path folder,
    Path jar,
    boolean isPublished,
    boolean isVerification,
    List<String> uses,
    List<String> testsUse,
    List<String> libraries) {

  static MavenModule read(Path root, String path, String version) {
    Path folder = root.resolve(path);
    Pom pom = Pom.read(folder);
    String name = pom.text("artifactId");
    String ours = "(groupId='dev.wmafe' or groupId='${project.groupId}')";
    return new MavenModule(
        name,
        folder,
        folder.resolve("target/" + name + "-" + version + ".jar"),
        !pom.text("properties/maven.install.skip").equals("true"),
        path.startsWith("verification/"),
        dependencies(pom, ours + " and not(scope='test')"),
        dependencies(pom, ours + " and scope='test'"),
        dependencies(pom, "not" + ours + " and not(scope='test')"));
  }

  private static List<String> dependencies(Pom pom, String condition) {
    return pom.texts("dependencies/dependency[" + condition + "]/artifactId");
  }
}
