package dev.wmafe.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** A tiny project laid out as ours is, in which a test can break a promise on purpose. */
public final class MadeUpProject {
  private final Path root;
  private final Set<String> modules = new LinkedHashSet<>();

  public MadeUpProject(Path root) {
    this.root = root;
  }

  /** Adds a module, or replaces its pom. {@code xml} follows the artifact's name. */
  public MadeUpProject module(String path, String xml) {
    modules.add(path);
    Folders.write(
        root.resolve(path).resolve("pom.xml"),
        "<project><artifactId>%s</artifactId>%s</project>"
            .formatted(Path.of(path).getFileName(), xml));
    return this;
  }

  public static String dependency(String group, String artifact, String scope) {
    return "<dependencies><dependency><groupId>%s</groupId><artifactId>%s</artifactId>"
            .formatted(group, artifact)
        + "<scope>%s</scope></dependency></dependencies>".formatted(scope);
  }

  public MadeUpProject main(String module, String type, String code) {
    return source(module, "main", type, code);
  }

  public MadeUpProject test(String module, String type, String code) {
    return source(module, "test", type, code);
  }

  /** Adds a file to the jar that {@link #build} makes. */
  public MadeUpProject resource(String module, String name, String text) {
    Folders.write(root.resolve(module).resolve("target/classes").resolve(name), text);
    return this;
  }

  public Checkout checkout() {
    Folders.write(
        root.resolve("pom.xml"),
        modules.stream()
            .map(module -> "<module>" + module + "</module>")
            .collect(
                Collectors.joining(
                    "", "<project><version>1</version><modules>", "</modules></project>")));
    return new Checkout(root);
  }

  /** Compiles each module by itself, and packs it. */
  public Checkout build() {
    Checkout checkout = checkout();
    for (MavenModule module : checkout.modules()) {
      Path classes = module.folder().resolve("target/classes");
      List<String> javac = new ArrayList<>(List.of("-proc:none", "--release", "17"));
      javac.addAll(List.of("-cp", classes.toString(), "-d", classes.toString()));
      Folders.files(module.folder(), ".java").forEach(file -> javac.add(file.toString()));
      run("javac", javac);
      run("jar", List.of("cfM", module.jar().toString(), "-C", classes.toString(), "."));
    }
    return checkout;
  }

  private MadeUpProject source(String module, String set, String type, String code) {
    if (!modules.contains(module)) {
      module(module, "");
    }
    int dot = type.lastIndexOf('.');
    Folders.write(
        root.resolve(module + "/src/" + set + "/java/" + type.replace('.', '/') + ".java"),
        (dot < 0 ? "" : "package " + type.substring(0, dot) + "; ") + code);
    return this;
  }

  private static void run(String tool, List<String> arguments) {
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .as("%s %s", tool, arguments)
        .isZero();
  }
}
