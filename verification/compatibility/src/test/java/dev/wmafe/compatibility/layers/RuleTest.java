package dev.wmafe.compatibility.layers;

import static dev.wmafe.compatibility.MadeUpProject.dependency;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.MadeUpProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule fails on a made-up violation, and passes what is allowed beside it. */
class RuleTest {
  private MadeUpProject project;

  @BeforeEach
  void start(@TempDir Path folder) {
    project =
        new MadeUpProject(folder)
            .main("driver-api", "dev.wmafe.Device", "public class Device {}")
            .main("driver-api", "dev.wmafe.internal.Row", "public class Row extends Exception {}")
            .main("driver-api", "dev.wmafe.shared.text.Names", "public interface Names {}");
  }

  private List<String> violations(Rule rule) {
    return rule.violations(Sources.of(project.checkout()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import dev.wmafe.internal.Row; class A {}",
        "import static dev.wmafe.internal.Row.Inner.ZERO; class A {}",
        "class A { int x = dev.wmafe.internal.Row.of().size(); }",
        "class A { List<dev.wmafe.\n internal.Row> rows; }"
      })
  void anotherModulesInternalIsFound(String code) {
    project.main("driver-api", "dev.wmafe.A", code).test("imaging", "dev.wmafe.imaging.A", code);
    assertThat(violations(Rule.INTERNAL_IS_FOR_ITS_OWN_MODULE))
        .containsExactly(
            "dev.wmafe.imaging.A (imaging, test) uses dev.wmafe.internal.Row (driver-api)");
  }

  @Test
  void borrowingAnInternalPackagesNameIsFound() {
    project.test("imaging", "dev.wmafe.internal.A", "class A { Row row; }");
    assertThat(violations(Rule.INTERNAL_IS_FOR_ITS_OWN_MODULE)).hasSize(1);
  }

  @Test
  void codeAgainstAnArrowIsFound() {
    String usesMock = "class A { dev.wmafe.mock.Mock mock; dev.wmafe.Device device; }";
    project
        .main("driver-mock", "dev.wmafe.mock.Mock", "class Mock {}")
        .main("board", "dev.wmafe.board.Board", "class Board {}")
        .main("board", "dev.wmafe.board.A", usesMock)
        .test("board", "dev.wmafe.board.B", usesMock)
        .main("verification/campaign", "dev.wmafe.campaign.A", usesMock)
        .main("web", "dev.wmafe.web.A", "class A { dev.wmafe.board.Board board; }")
        .test("imaging", "dev.wmafe.imaging.A", "class A { dev.wmafe.board.Board board; }");
    assertThat(violations(Rule.MODULES_FOLLOW_THE_ARROWS))
        .containsExactly(
            "dev.wmafe.board.A (board) uses dev.wmafe.mock.Mock (driver-mock)",
            "dev.wmafe.imaging.A (imaging, test) uses dev.wmafe.board.Board (board)");
  }

  @Test
  void aPomAgainstAnArrowIsFound() {
    project
        .module("driver-api", dependency("com.google.code.gson", "gson", "compile"))
        .module("board", dependency("dev.wmafe", "imaging", "compile"))
        .module("web", dependency("dev.wmafe", "cli", "test"))
        .module("stranger", "");
    assertThat(violations(Rule.MODULES_FOLLOW_THE_ARROWS))
        .containsExactly(
            "the pom of driver-api depends on gson",
            "the pom of board depends on imaging",
            "the pom of web depends on cli",
            "stranger has no place among the layers. Give it one in Arrows.");
  }

  @Test
  void aSimulatorTestThatUsesTheDriverIsFound() {
    project.test("simulator", "dev.wmafe.simulator.A", "import dev.wmafe.Device; class A {}");
    assertThat(violations(Rule.SIMULATOR_USES_NOTHING_OF_THE_DRIVER)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Profile, Script, 1",
    "WriteList, shared.verbs.B, 1",
    "internal.text.A, shared.command.B, 1",
    "shared.command.A, shared.script.B, 1",
    "shared.verbs.A, Script, 1",
    "shared.command.A, shared.verbs.B, 0",
    "shared.verbs.A, Profile, 0",
    "Script, shared.command.B, 0"
  })
  void aBringupLayerThatLooksUpIsFound(String from, String to, int count) {
    String name = (from + to).contains(".") ? "dev.wmafe.bringup." + to : to;
    project
        .main("bringup", "dev.wmafe.bringup." + from, "class A { " + name + " other; }")
        .main("bringup", "dev.wmafe.bringup." + to, "class B {}");
    assertThat(violations(Rule.BRINGUP_LAYERS_LOOK_ONLY_DOWN)).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public java.util.List<? extends Row[]> f() { return null; } } | 1
          class A { protected A(Names names) {} } | 1
          class A { public Names names; } | 1
          class A implements Names {} | 1
          class A<T extends Names> {} | 1
          interface A { void f() throws Row; } | 1
          class A extends B {} class B { public void f(Row row) {} } | 1
          class A { Row row; private static class B { public Row row; } } | 0
          """)
  void aHiddenTypeInASignatureIsFound(String code, int count) {
    String imports = "import dev.wmafe.internal.Row; import dev.wmafe.shared.text.Names; ";
    project.main("driver-api", "dev.wmafe.A", imports + "public " + code).build();
    assertThat(violations(Rule.API_EXPOSES_NO_HIDDEN_TYPE)).hasSize(count);
  }

  @Test
  void anExampleThatUsesASharedClassIsFound() {
    String code = "import dev.wmafe.Device; import dev.wmafe.shared.text.Names; class A {}";
    project.main("examples", "dev.wmafe.examples.A", code);
    assertThat(violations(Rule.EXAMPLES_USE_ONLY_THE_API))
        .containsExactly(
            "dev.wmafe.examples.A (examples) uses dev.wmafe.shared.text.Names (driver-api)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          board | board.A | "Give --force." | 1
          imaging | imaging.shared.A | "Run 'afe" + " reset'." | 1
          bringup | bringup.Doctor | "--dvdd2" | 1
          bringup | bringup.internal.text.ProfilePrinter | "Give --force." | 1
          bringup | bringup.internal.text.ProfilePrinter | "# Needs --force" | 0
          bringup | bringup.shared.verbs.A | "Give --force." | 0
          board | board.A | "Run 'sudo udevadm control --reload'." | 0
          board | board.A | "Run 'sigrok-cli --scan'." | 0
          board | board.A | "--scan" | 1
          cli | cli.A | "Give --force." | 0
          board | board.A | "---- safe -- 'afe.jar'" /* --force */ | 0
          """)
  void aFlagOrCommandInALibraryIsFound(String module, String type, String literal, int count) {
    project.main(module, "dev.wmafe." + type, "class A { String text = " + literal + "; }");
    assertThat(violations(Rule.LIBRARIES_NAME_NO_FLAG_OR_COMMAND)).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          imaging | imaging.A | "INVOP" | 1
          imaging | imaging.A | "CDS" | 1
          imaging | imaging.A | "PGA_" | 1
          imaging | imaging.A | "Set CDS=false." | 1
          board | board.A | "Turn LOW" + "REFS off." | 1
          simulator | simulator.internal.A | "MONO" | 1
          imaging | imaging.A | "A CCD needs CDS, on SEN." | 0
          driver-api | chips.A | "INVOP" | 0
          """)
  void aFieldsNameOutsideItsChipIsFound(String module, String type, String literal, int count) {
    project.main(module, "dev.wmafe." + type, "class A { String text = " + literal + "; }");
    assertThat(violations(Rule.ONLY_A_CHIPS_DESCRIPTION_NAMES_ITS_FIELDS)).hasSize(count);
  }
}
