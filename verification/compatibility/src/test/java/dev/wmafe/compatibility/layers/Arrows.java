package dev.wmafe.compatibility.layers;

import static java.util.Map.entry;

import dev.wmafe.compatibility.MavenModule;
import java.util.List;
import java.util.Map;

/** Which module may use which. What a module may use, those above it may use too. */
final class Arrows {
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          entry("driver-api", List.of()),
          entry("simulator", List.of()),
          entry("driver-ft232h", List.of("driver-api")),
          entry("driver-serial", List.of("driver-api")),
          entry("driver-remote", List.of("driver-api")),
          entry("driver-mock", List.of("driver-api", "simulator")),
          entry("driver-contract", List.of("driver-api", "simulator")),
          entry("driver-ft232h-mock", List.of("driver-ft232h", "simulator")),
          entry("imaging", List.of("driver-api")),
          entry("capture", List.of("imaging", "driver-ft232h")),
          entry("board", List.of("driver-api")),
          entry("bringup", List.of("board", "imaging")),
          entry("web", List.of("bringup")),
          entry(
              "cli",
              List.of(
                  "web",
                  "capture",
                  "driver-mock",
                  "driver-ft232h-mock",
                  "driver-serial",
                  "driver-remote")),
          entry(
              "examples",
              List.of("bringup", "capture", "driver-mock", "driver-ft232h-mock", "driver-serial")));

  /** What any module's tests may use as well, to have a chip to talk to. */
  private static final List<String> FOR_TESTS =
      List.of("driver-mock", "driver-ft232h-mock", "driver-contract", "rigs");

  /** The modules whose outside libraries are limited, and to what. */
  private static final Map<String, List<String>> LIBRARIES =
      Map.of("driver-api", List.of("slf4j-api"), "simulator", List.of());

  private Arrows() {}

  static boolean knows(MavenModule module) {
    return module.isVerification() || MAY_USE.containsKey(module.name());
  }

  static boolean allow(MavenModule from, boolean inTest, String to) {
    return from.isVerification()
        || reaches(from.name(), to)
        || (inTest && FOR_TESTS.stream().anyMatch(aid -> reaches(aid, to)));
  }

  static boolean allowLibrary(MavenModule from, String library) {
    return LIBRARIES.getOrDefault(from.name(), List.of(library)).contains(library);
  }

  private static boolean reaches(String from, String to) {
    return from.equals(to)
        || MAY_USE.getOrDefault(from, List.of()).stream().anyMatch(next -> reaches(next, to));
  }
}
