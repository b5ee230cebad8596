package dev.wmafe.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.UsbRig;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own jars in the shipped afe, through its launcher. */
class ExtraJarsIT {
  private static final String SERVICE = "META-INF/services/" + TransportProvider.class.getName();
  private static final String SPI = " --chip wm8199 --port spi:simulated?chip=wm8199";

  @TempDir static Path folder;
  private static Path spiJar;

  /** Builds the SPI example as its user would: against afe.jar, and nothing else. */
  @BeforeAll
  static void buildTheExample() throws IOException {
    Path example = Programs.ROOT.resolve("examples/src/main");
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> javac =
        new ArrayList<>(List.of("-cp", Programs.JAR.toString(), "-d", classes.toString()));
    try (Stream<Path> sources = Files.list(example.resolve("java/dev/wmafe/examples/spi"))) {
      sources.map(Path::toString).filter(name -> !name.endsWith("-info.java")).forEach(javac::add);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();
    spiJar = Files.createDirectory(folder.resolve("my jars")).resolve("spi #1 100%.jar");
    try (Stream<Path> files = Files.walk(classes)) {
      jar(
          spiJar,
          Files.readString(example.resolve("resources").resolve(SERVICE)),
          classes,
          files.filter(Files::isRegularFile).toList());
    }
  }

  @Test
  void theExamplesPortsWorkAndTheUsualStartKeepsItsArchive() throws Exception {
    assertThat(afe("", "dump" + SPI, 2).err()).contains("No driver opens");
    List<String> archives = cachedArchives();

    assertThat(afe(spiJar.toString(), "set PGA_RED=2x --json" + SPI, 0).out())
        .contains("\"verified\": true");
    assertThat(afe("my jars", "list", 0).out()).contains("spi:simulated?chip=wm8199");
    assertThat(afe("my jars" + File.pathSeparator + spiJar, "doctor" + SPI, 0).out())
        .contains("Bit patterns come back whole");
    assertThat(cachedArchives()).isNotEmpty().isEqualTo(archives);
  }

  @Test
  void whatIsNotAJarIsRefused() throws Exception {
    Files.writeString(folder.resolve("text.jar"), "not a jar");
    assertThat(afe(spiJar + File.pathSeparator + "no such.jar", "list", 2).err())
        .contains("AFE_EXTRA_JARS names 'no such.jar', which does not exist");
    assertThat(afe("text.jar", "list", 2).err()).contains("text.jar", "cannot be read as a jar");
    assertThat(afe("classes", "list", 2).err()).contains("folder with no jar");
  }

  @Test
  void brokenProvidersAreNamedAndSpoilNoOtherPort() throws Exception {
    List<Class<?>> broken =
        List.of(
            Nulls.class,
            Throws.class,
            NoScheme.class,
            Capitals.class,
            Unstartable.class,
            Orphan.class);
    Path classes = Path.of("target/test-classes").toAbsolutePath();
    jar(
        folder.resolve("broken.jar"),
        "com.example.Absent\n" + String.join("\n", broken.stream().map(Class::getName).toList()),
        classes,
        broken.stream()
            .map(type -> classes.resolve(type.getName().replace('.', '/') + ".class"))
            .toList());
    String jars = "broken.jar" + File.pathSeparator + spiJar;

    UsbRig.Result list = afe(jars, "list", 3);
    assertThat(list.out()).contains("spi:simulated");
    assertThat(list.err())
        .contains(
            "com.example.Absent not found",
            "$Nulls returned null from list()",
            "$Throws failed in list(): java.lang.UnsatisfiedLinkError: no libbus",
            "$NoScheme returned null from scheme()",
            "$Capitals returned Bridge[port=BUS:, description=A bus, problem=null]",
            "$Unstartable could not be instantiated (java.lang.IllegalStateException: no bus)",
            "$LeftOutOfTheJar");
    assertThat(afe(jars, "doctor --chip wm8199 --port nulls:", 3).out())
        .contains("$Nulls returned null from open()");
    assertThat(afe(jars, "dump --chip wm8199 --port throws:", 3).err())
        .contains("$Throws failed in open()");
    assertThat(afe(jars, "dump --chip wm8199 --port bus:", 3).err())
        .contains("$Capitals returned 'BUS' from scheme()");
    assertThat(afe(jars, "dump --chip wm8199 --port absent:", 3).err())
        .contains("No driver opens", "com.example.Absent not found");
    assertThat(afe(jars, "reset" + SPI, 0).err()).isEmpty();
  }

  private static UsbRig.Result afe(String jars, String arguments, int status) throws Exception {
    UsbRig.Result result =
        Programs.run(
            folder,
            Map.of(
                "AFE_EXTRA_JARS",
                jars,
                "AFE_JAR",
                Programs.JAR.toString(),
                "AFE_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1",
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString()),
            Programs.words(
                arguments, "sh", Programs.ROOT.resolve("cli/src/dist/bin/afe").toString()));
    assertThat(result.exitCode()).as("%s: %s", arguments, result).isEqualTo(status);
    assertThat(result.out() + result.err()).doesNotContain("NullPointerException", "\tat ");
    return result;
  }

  private static List<String> cachedArchives() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("cache/afe"))) {
      return files
          .map(Path::toFile)
          .filter(file -> file.getName().endsWith(".jsa") && file.length() > 0)
          .map(file -> file + " " + file.lastModified())
          .toList();
    }
  }

  private static void jar(Path jar, String providers, Path root, List<Path> files)
      throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(SERVICE));
      out.write(providers.getBytes(UTF_8));
      for (Path file : files) {
        out.putNextEntry(new JarEntry(root.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
  }

  public static class Nulls implements TransportProvider {
    @Override
    public String scheme() {
      return "nulls";
    }

    @Override
    public Transport open(Port port) {
      return null;
    }

    @Override
    public List<Bridge> list() {
      return null;
    }
  }

  public static class Throws extends Nulls {
    @Override
    public String scheme() {
      return "throws";
    }

    @Override
    public Transport open(Port port) {
      throw new IllegalStateException("no bus");
    }

    @Override
    public List<Bridge> list() {
      throw new UnsatisfiedLinkError("no libbus");
    }
  }

  public static class NoScheme extends Nulls {
    @Override
    public String scheme() {
      return null;
    }
  }

  public static class Capitals extends Nulls {
    @Override
    public String scheme() {
      return "BUS";
    }

    @Override
    public List<Bridge> list() {
      return List.of(new Bridge("BUS:", "A bus", null));
    }
  }

  public static class Unstartable extends Nulls {
    public Unstartable() {
      throw new IllegalStateException("no bus");
    }
  }

  public static class LeftOutOfTheJar extends Nulls {}

  public static class Orphan extends LeftOutOfTheJar {}
}
