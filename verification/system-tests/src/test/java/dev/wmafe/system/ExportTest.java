package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.bringup.ExportFormat;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real compilers check the exported tables, and that a profile's text stays text in them. */
class ExportTest {
  private static final String AWKWARD = "=1+1;@x */ oops \\u000a oops ??/\noops \"\\";
  private static final List<String> EXPECTED =
      List.of(
          "01=23 02=20 03=1F 06=00 08=00 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80 28=B3 29=00 2A=00"
              .split(" "));

  private final Profile<?> profile =
      Profile.parse("p", "chip='WM8199'\n[fields]\nPGAFS=2\nPGA_RED='2x'").withDescription(AWKWARD);

  @TempDir Path folder;

  @Test
  void gccCompilesTheC() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("gcc", "--version"), "gcc");
    Files.writeString(folder.resolve("table.h"), profile.export(ExportFormat.C, "afe"));
    Files.writeString(
        folder.resolve("main.c"),
        "#include <stdio.h>\n"
            + "#include \"table.h\"\n"
            + "int main(void) { for (int i = 0; i < AFE_WRITE_COUNT; i++) printf(\"%02X=%02X\\n"
            + "\", afe_writes[i][0], afe_writes[i][1]); }\n");
    assertThat(output("gcc -std=c99 -Wall -Wextra -Werror main.c -o main && ./main"))
        .isEqualTo(EXPECTED);
  }

  @Test
  void icarusRunsTheVerilog() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("iverilog", "-V"), "iverilog");
    Files.writeString(
        folder.resolve("table.v"),
        profile.export(ExportFormat.VERILOG, "afe")
            + """
            module bench;
              reg [4:0] i; wire [13:0] f; wire v;
              afe_writes rom(i, f, v);
              initial begin #1 i = 0; #1 while (v) begin $display("%h=%h", f[13:8], f[7:0]); i = i + 1; #1; end end
            endmodule
            """);
    assertThat(output("iverilog -Wall table.v -o table && vvp table")).isEqualTo(EXPECTED);
  }

  @Test
  void javacCompilesTheJava() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("MyBoardWrites.java"), profile.export(ExportFormat.JAVA, "my_board"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-Werror", source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Field table = loader.loadClass("MyBoardWrites").getDeclaredField("WRITES");
      table.setAccessible(true);
      assertThat(
              Stream.of((int[][]) table.get(null))
                  .map(pair -> "%02X=%02X".formatted(pair[0], pair[1])))
          .isEqualTo(EXPECTED);
    }
  }

  @Test
  void theCsvHoldsNoFormulaAndBothItAndTheCReplay() {
    assertThat(profile.export(ExportFormat.CSV, "afe"))
        .contains("'=1+1;'@x")
        .doesNotContainPattern("[,;]\"?[=@]")
        .hasLineCount(16);
    for (ExportFormat format : List.of(ExportFormat.CSV, ExportFormat.C)) {
      assertThat(
              WriteList.parse(
                      "table", profile.export(format, "afe"), WriteList.Radix.HEX_UNLESS_DOUBTFUL)
                  .writes())
          .map(Object::toString)
          .isEqualTo(EXPECTED);
    }
  }

  private List<String> output(String command) throws Exception {
    UsbRig.Result result = Programs.run(folder, Map.of(), List.of("sh", "-c", command));
    assertThat(result.err()).isEmpty();
    return result.out().toUpperCase(Locale.ROOT).lines().toList();
  }
}
