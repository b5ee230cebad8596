package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.javascript.jscomp.AbstractCommandLineRunner;
import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.Result;
import com.google.javascript.jscomp.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The page's JavaScript has no build, so this is its linter. */
class ScriptLintTest {
  @Test
  void theModulesAreCleanAndNeverMakeMarkupFromText() throws IOException {
    List<SourceFile> modules = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/dev/wmafe/web"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".js")).toList()) {
        assertThat(file)
            .content()
            .doesNotContainPattern(
                "innerHTML|outerHTML|insertAdjacentHTML|document\\.write|eval\\(");
        modules.add(SourceFile.fromCode(file.getFileName().toString(), Files.readString(file)));
      }
    }
    CompilerOptions options = new CompilerOptions();
    options.setChecksOnly(true);
    Stream.of(
            DiagnosticGroups.UNDEFINED_VARIABLES,
            DiagnosticGroups.CHECK_VARIABLES,
            DiagnosticGroups.UNUSED_LOCAL_VARIABLE,
            DiagnosticGroups.CHECK_USELESS_CODE,
            DiagnosticGroups.SUSPICIOUS_CODE,
            DiagnosticGroups.MODULE_LOAD)
        .forEach(group -> options.setWarningLevel(group, CheckLevel.ERROR));
    List<SourceFile> browser =
        new ArrayList<>(
            AbstractCommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER));
    browser.add(
        SourceFile.fromCode(
            "globals.js", "var uPlot, devicePixelRatio, matchMedia, sessionStorage;"));
    Result result = new Compiler().compile(browser, modules, options);
    assertThat(modules).isNotEmpty();
    assertThat(result.errors).isEmpty();
  }
}
