package dev.wmafe.compatibility.layers;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.MavenModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Every Java file of a checkout, and which uses which. The source is read and not the classes,
 * since the compiler leaves no trace of a constant's owner, and tests may not have been compiled.
 */
record Sources(Checkout checkout, List<SourceFile> files, List<Use> uses) {
  record Use(SourceFile from, SourceFile to) {
    boolean crossesModules() {
      return !from.module().equals(to.module());
    }

    @Override
    public String toString() {
      return from + " uses " + to;
    }
  }

  static Sources of(Checkout checkout) {
    List<SourceFile> files = new ArrayList<>();
    for (MavenModule module : checkout.modules()) {
      files.addAll(parse(module, false));
      files.addAll(parse(module, true));
    }
    Map<String, List<SourceFile>> byName =
        files.stream().collect(Collectors.groupingBy(SourceFile::type));
    return new Sources(
        checkout, files, files.stream().flatMap(file -> usesOf(file, byName)).toList());
  }

  private static Stream<Use> usesOf(SourceFile from, Map<String, List<SourceFile>> byName) {
    Set<String> candidates = new TreeSet<>(from.names());
    from.names().forEach(name -> candidates.add(from.packageName() + "." + name));
    return candidates.stream()
        .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
        // A test class cannot be seen from another module, which may have one of the same name.
        .filter(to -> !to.isTest() || (from.isTest() && to.module().equals(from.module())))
        .map(to -> new Use(from, to));
  }

  private static List<SourceFile> parse(MavenModule module, boolean isTest) {
    List<Path> paths =
        Folders.files(module.folder().resolve(isTest ? "src/test/java" : "src/main/java"), ".java");
    if (paths.isEmpty()) {
      return List.of();
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  null,
                  List.of("-proc:none"),
                  null,
                  manager.getJavaFileObjectsFromPaths(paths));
      List<SourceFile> files = new ArrayList<>();
      task.parse().forEach(unit -> files.add(scan(module, isTest, unit)));
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SourceFile scan(MavenModule module, boolean isTest, CompilationUnitTree unit) {
    Set<String> names = new TreeSet<>();
    List<String> strings = new ArrayList<>();
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitPackage(PackageTree tree, Void nothing) {
        return null;
      }

      @Override
      public Void visitIdentifier(IdentifierTree tree, Void nothing) {
        names.add(tree.getName().toString());
        return null;
      }

      @Override
      public Void visitMemberSelect(MemberSelectTree tree, Void nothing) {
        if (isDottedName(tree)) {
          names.add(tree.toString());
        }
        return super.visitMemberSelect(tree, nothing);
      }

      @Override
      public Void visitLiteral(LiteralTree tree, Void nothing) {
        if (tree.getValue() instanceof String text) {
          strings.add(text);
        }
        return null;
      }
    }.scan(unit, null);
    String file = Path.of(unit.getSourceFile().toUri()).getFileName().toString();
    String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
    return new SourceFile(module, isTest, prefix + file.replace(".java", ""), names, strings);
  }

  private static boolean isDottedName(MemberSelectTree tree) {
    return tree.getExpression() instanceof MemberSelectTree left
        ? isDottedName(left)
        : tree.getExpression() instanceof IdentifierTree;
  }
}
