package dev.wmafe.compatibility.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.MadeUpProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard on the jars finds deliberate breaks, and lets growth through. */
class ApiBreaksIT {
  private static final String TYPE = "dev.wmafe.demo.A";
  private static final String IMPORT = "import java.util.*; public ";
  private static final String CLASS = "public class A {}";

  private MadeUpProject before;
  private MadeUpProject after;

  @BeforeEach
  void start(@TempDir Path folder) {
    before = new MadeUpProject(folder.resolve("before")).main("lib", TYPE, CLASS);
    after = new MadeUpProject(folder.resolve("after")).main("lib", TYPE, CLASS);
  }

  private List<String> breaks() {
    return ApiBreaks.between(before.build(), after.build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} } | class A {} | A.f: METHOD_REMOVED
          class A { protected void f() {} } | class A {} | A.f: METHOD_REMOVED
          interface A { int f(); } | interface A { long f(); } | METHOD_RETURN_TYPE_CHANGED
          interface A {} | interface A { void f(); } | A.f: METHOD_ADDED_TO_INTERFACE
          interface A {} | interface A extends Runnable {} | ADDED_IN_IMPLEMENTED_INTERFACE
          interface A { default void f() {} } | interface A { void f(); } | METHOD_NOW_ABSTRACT
          interface A { void f(); } | interface A { void f() throws Exception; } | NOW_THROWS
          interface A {} | sealed interface A {} final class B implements A {} | open to sub
          class A {} | final class A {} | NOT_EXTENDABLE
          enum A { X, Y } | enum A { X } | A.Y: FIELD_REMOVED
          record A(int x) {} | record A(int x, int y) {} | CONSTRUCTOR_REMOVED
          interface A { List<Long> f(); } | interface A { List<Byte> f(); } | Long> f()
          interface A { void f(Set<Set<A>> s); } | interface A { void f(Set<Set<?>> s); } | void f(
          interface A<K, V> { K f(); } | interface A<K, V> { V f(); } | T0 f()
          interface A { Set<? super A> f(); } | interface A { Set<? extends A> f(); } | ? super
          interface A extends List<Long> {} | interface A extends List<Byte> {} | is a java.util
          interface A extends B {} interface B { int X = 1; } | interface A {} | int X
          """)
  void aChangedClassIsFound(String released, String today, String finding) {
    before.main("lib", TYPE, IMPORT + released);
    after.main("lib", TYPE, IMPORT + today);
    assertThat(breaks()).anyMatch(found -> found.contains(finding));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { void f() {} } | class A { public void g() {} }
          interface A {} | interface A { default void f() {} static void g() {} }
          enum A { X } | enum A { X, Y }
          class A {} | class A { public interface B { void f(); } }
          """)
  void growthIsNoBreak(String released, String today) {
    before.main("lib", TYPE, IMPORT + released);
    after.main("lib", TYPE, IMPORT + today);
    assertThat(breaks()).isEmpty();
  }

  @Test
  void internalAndSharedClassesMayGo() {
    before.main("lib", "dev.wmafe.demo.internal.A", CLASS);
    before.main("lib", "dev.wmafe.shared.text.A", CLASS);
    assertThat(breaks()).isEmpty();
  }

  @Test
  void aClassThatMovesToAnotherArtifactIsFound() {
    before.main("lib", "dev.wmafe.demo.B", "public class B {}");
    after.main("other", "dev.wmafe.demo.B", "public class B {}");
    assertThat(breaks()).contains("lib: dev.wmafe.demo.B: CLASS_REMOVED");
  }

  @Test
  void anArtifactThatIsGoneOrNotInstalledIsFound() {
    before.main("other", "dev.wmafe.other.A", CLASS);
    after.module("lib", "<properties><maven.install.skip>true</maven.install.skip></properties>");
    assertThat(breaks())
        .containsExactly(
            "lib: the artifact is gone, or is no longer installed",
            "other: the artifact is gone, or is no longer installed");
  }

  @Test
  void aPoorerModuleInfoIsFound() {
    before.main(
        "lib", "module-info", "module a { requires transitive java.sql; exports dev.wmafe.demo; }");
    after.main(
        "lib",
        "module-info",
        "module b { requires java.sql; exports dev.wmafe.demo to java.sql; }");
    assertThat(breaks())
        .containsExactly(
            "lib: lost exports dev.wmafe.demo",
            "lib: lost module name a",
            "lib: lost requires transitive java.sql");
  }

  @Test
  void aLostServiceOrDependencyIsFound() {
    before.main("other", "dev.wmafe.other.A", CLASS);
    after.main("other", "dev.wmafe.other.A", CLASS);
    before.module("lib", MadeUpProject.dependency("dev.wmafe", "other", "compile"));
    before.resource("lib", "META-INF/services/dev.wmafe.Port", TYPE);
    assertThat(breaks())
        .containsExactly(
            "lib: lost META-INF/services/dev.wmafe.Port",
            "lib: lost dependency on other",
            "lib: lost provides dev.wmafe.Port");
  }
}
