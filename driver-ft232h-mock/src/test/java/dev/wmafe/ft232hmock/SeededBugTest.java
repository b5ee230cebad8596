package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wmafe.rig.SeededBug;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts one bug at a time into the driver's source, and expects the campaign to find it. */
class SeededBugTest {
  private static final String API = "driver-api/src/main/java/dev/wmafe/";
  private static final String USB = "driver-ft232h/src/main/java/dev/wmafe/ft232h/internal/";

  @TempDir Path folder;

  static Stream<Arguments> bugs() {
    return Stream.of(
        arguments("wrong sample edge", USB + "MpsseProgram", "AND_IN = 0x33", "AND_IN = 0x37"),
        arguments("status bytes left in", USB + "Mpsse", "STATUS_BYTES = 2", "STATUS_BYTES = 0"),
        arguments(
            "status bytes left in all packets but the first",
            USB + "Mpsse",
            "packetSize = link.adapter().packetSize()",
            "packetSize = 512"),
        arguments(
            "shadow updated before success",
            API + "Device",
            "int[] words = wire.exchange(plan.frames()",
            "shadow = plan.after(); int[] words = wire.exchange(plan.frames()"),
        arguments(
            "shadow trusted after a failure",
            API + "Device",
            "? trust : Trust.IN_DOUBT",
            "? trust : trust"),
        arguments("read-back ignored", API + "Device", "plan.cameTrue(words) ?", "true ?"),
        arguments(
            "no restart after a failure",
            USB + "Ft232hTransport",
            "inStep = false;",
            "inStep = true;"),
        arguments(
            "a failed pin change is made all the same",
            USB + "Ft232hTransport",
            "PinImage wanted = pins.with(",
            "PinImage wanted = pins = pins.with("),
        arguments(
            "a failed pin change is not undone",
            USB + "Ft232hTransport",
            "throw undoChange(pin, failure);",
            "throw failure;"),
        arguments(
            "a half-sent command left waiting",
            USB + "Mpsse",
            "link.command(SET_BIT_MODE, 0, GRACE_MILLIS);",
            ""),
        arguments(
            "a deadline too long", USB + "Mpsse", "GRACE_MILLIS = 2000", "GRACE_MILLIS = 9000"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bugs")
  void theCampaignFails(String bug, String type, String right, String wrong) throws Exception {
    SeededBug seeded = new SeededBug(Path.of("..", type + ".java"), right, wrong);
    try (URLClassLoader loader = seeded.compileInto(folder)) {
      var run =
          loader.loadClass(CampaignTest.class.getName()).getMethod("run", long.class, long.class);
      InvocationTargetException failure =
          catchThrowableOfType(
              InvocationTargetException.class,
              () -> {
                for (long seed = 0; seed < 10_000; seed++) {
                  run.invoke(null, seed, 1);
                }
              });
      assertThat(failure).as(bug).isNotNull();
      assertThat(failure.getCause())
          .isInstanceOf(AssertionError.class)
          .hasMessageStartingWith("Seed ");
      String story = failure.getCause().getMessage();
      System.out.println(bug + ": found by " + story.substring(0, story.indexOf(',')));
    }
  }
}
