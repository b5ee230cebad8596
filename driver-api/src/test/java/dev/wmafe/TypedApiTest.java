package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each misuse sits beside its nearest right form, so that only the misuse can be the error. */
class TypedApiTest {
  @TempDir Path classes;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.apply(Wm8259.INPTIE.to(true))                     | s.apply(Wm8259.INPTIE.to(true))
          a.apply(Wm8259.CDS.to(true))                        | a.apply(Wm8192.CDS.to(true))
          m.apply(Wm8259.INPTIE.to(true))                     | m.apply(Wm8259.CDS.to(true))
          m.apply(Wm8259.RLCV.toCode(1))                      | m.apply(Wm8152.RLCV.toCode(1))
          a.apply(Wm8199.CDS.to(true), Wm8259.EN.to(true))    | a.apply(Wm8199.CDS.to(true), Wm8199.EN.to(true))
          a.read(Wm8259.CDS)                                  | a.read(Wm8199.CDS)
          Wm8199.REV.to(1)                                    | a.read(Wm8199.REV)
          Wm8199.CDS.to(1)                                    | Wm8199.CDS.toCode(1)
          Wm8199.CHAN.to(Edge.RISING)                         | Wm8199.CHAN.to(Colour.RED)
          Wm8199.RLCDACRNG.to(true)                           | Wm8199.RLCDACRNG.to(ClampRange.VRT)
          Wm8199.PGA_RED.to(2)                                | Wm8199.PGA_RED.to(Gain.times(2))
          Wm8199.DAC_RED.to(Gain.times(2))                    | Wm8199.DAC_RED.to(Voltage.ofVolts(0))
          w.read(Wm8146.CDS)                                  | w.shadow().get(Wm8146.CDS)
          a.shadow().get(Wm8199.PGA_RGB)                      | a.shadow().get(Wm8199.PGA_RED)
          w.send(Wm8199.AUTO_CYCLE_RESET)                     | a.send(Wm8199.AUTO_CYCLE_RESET)
          a.apply(Wm8192.CHIP.defaults())                     | a.apply(Wm8199.CHIP.defaults())
          """)
  void misuseDoesNotCompile(String wrong, String right) {
    assertThat(errors(right)).isEmpty();
    assertThat(errors(wrong)).isNotEmpty();
  }

  @Test
  @SuppressWarnings({"unchecked", "rawtypes"})
  void rawTypesCannotSmuggleInAnotherChipsField() {
    Snapshot raw = Wm8199.CHIP.defaults();
    assertThatThrownBy(() -> raw.with(Wm8259.CDS.to(true)))
        .hasMessageContaining("another chip's field");
  }

  private List<?> errors(String statement) {
    String source =
        "import dev.wmafe.*; import dev.wmafe.chips.*; class Use { void use(Device<Wm8199> a,"
            + " Device<Wm8152> m, Device<Wm8259> s, Device<Wm8146> w) { "
            + statement
            + "; } }";
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Use.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean lenient) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-cp", "target/classes", "-d", classes.toString());
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, found, options, null, List.of(file))
        .call();
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .toList();
  }
}
