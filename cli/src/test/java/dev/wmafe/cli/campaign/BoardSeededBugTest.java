package dev.wmafe.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wmafe.rig.SeededBug;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts one bug at a time into the source, and expects the campaign to find it for what it is. */
class BoardSeededBugTest {
  private static final int MOST_RUNS = 5000;
  private static final String REGISTERS = "board/board/shared/Registers";

  @TempDir Path folder;

  /** Each ends with a seed known to show it, so that the search is short. */
  static Stream<Arguments> bugs() {
    return Stream.of(
        arguments(
            "a write that is never read is called verified",
            bug("driver-api/WritePlan", "readsEveryWrite &= targets != 0;", ""),
            "said to be verified",
            15),
        arguments(
            "a failed calibration moves the last good state",
            bug(REGISTERS, "if (restorePoint.state(false).isEmpty()) {", "if (true) {"),
            "last good state",
            194),
        arguments(
            "a failed pin change is made all the same",
            bug(
                "driver-ft232h/ft232h/internal/Ft232hTransport",
                "PinImage wanted = pins.with(",
                "PinImage wanted = pins = pins.with("),
            "failed pin change",
            21),
        arguments(
            "the shadow stays trusted after a check finds drift",
            bug(
                REGISTERS,
                "Snapshot<C> held = read();",
                "Snapshot<C> held = device.isShadowKnown() ? device.snapshot() : read(); if"
                    + " (!held.equals(good)) { return good.differences(held); }"),
            "last good state|but shown as",
            3),
        arguments(
            "a calibration shares its device",
            bug(
                "imaging/imaging/Calibration",
                "device.exclusively(() -> runAlone(device, source))",
                "runAlone(device, source)"),
            "was undone",
            0),
        arguments(
            "a script that starts with a pause is not checked against the chip",
            bug("bringup/bringup/shared/script/ScriptRun", "live.wasPostponed()", "false"),
            "Status 3, with no fault",
            2221));
  }

  /** {@code type} is a module, and then a class's path below dev/wmafe. */
  private static SeededBug bug(String type, String right, String wrong) {
    String file = type.replaceFirst("/", "/src/main/java/dev/wmafe/") + ".java";
    return new SeededBug(Path.of("..", file), right, wrong);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bugs")
  void theCampaignFindsIt(String name, SeededBug bug, String verdict, int firstSeed)
      throws Exception {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    System.setProperty("wmafe.state", folder.resolve("state").toString());
    try (URLClassLoader loader = bug.compileInto(folder)) {
      Thread.currentThread().setContextClassLoader(loader);
      String found = firstFailure(loader, firstSeed);
      assertThat(found).as(name).startsWith("Seed ").containsPattern(verdict);
      System.out.println(name + ": " + found);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
      System.clearProperty("wmafe.state");
    }
  }

  private String firstFailure(ClassLoader loader, int firstSeed)
      throws ReflectiveOperationException {
    Method run =
        loader
            .loadClass(BoardCampaignTest.class.getName())
            .getMethod("run", long.class, Path.class, Consumer.class);
    Consumer<String> uncounted = outcome -> {};
    for (long seed = firstSeed; seed < firstSeed + MOST_RUNS; seed++) {
      try {
        run.invoke(null, seed, folder, uncounted);
      } catch (InvocationTargetException failure) {
        return failure.getCause().getMessage().lines().findFirst().orElseThrow();
      }
    }
    return "nothing in " + MOST_RUNS + " runs";
  }
}
