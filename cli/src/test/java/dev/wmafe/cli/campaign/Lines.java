package dev.wmafe.cli.campaign;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Makes up commands for a bench, some of which will be refused. */
final class Lines {
  private static final List<String> SETTINGS =
      List.of(
          "INVOP=0",
          "INVOP=1",
          "CDS=0",
          "CDS=1",
          "MONO=0",
          "MONO=1",
          "MODE4=1",
          "MODE4=0",
          "MODE3=1",
          "MODE3=0",
          "DEL=1",
          "DEL=2",
          "PGAFS=2",
          "PGAFS=3",
          "RLCDACRNG=0",
          "RLCDACRNG=1",
          "RLCV=1V",
          "RLCV=5",
          "CHAN=green",
          "CHAN=3",
          "INTM=blue",
          "VRLCEXT=0",
          "LOWREFS=1",
          "LEGACY=1",
          "TWOCHAN=1",
          "OPD=1",
          "OPD=0");

  private final Bench bench;
  private final SplittableRandom random;
  private final Path profile;
  private final List<String> settings;

  Lines(Bench bench, SplittableRandom random) {
    this.bench = bench;
    this.random = random;
    profile = Path.of("..", "profiles", bench.chip.name().toLowerCase(Locale.ROOT) + "-ccd.toml");
    settings =
        SETTINGS.stream()
            .filter(setting -> bench.chip.findField(setting.split("=")[0]).isPresent())
            .toList();
  }

  Path profile() {
    return profile;
  }

  String next() {
    return switch (random.nextInt(24)) {
      case 0, 1, 2, 3, 4 -> "set " + setting() + (random.nextBoolean() ? " " + setting() : "");
      case 5 -> "set " + setting() + (random.nextBoolean() ? " --force" : "");
      case 6 -> "write " + write();
      case 7 ->
          "write --force "
              + pick(bench.unconfirmable, "%02X=55")
              + (random.nextBoolean() ? " " + write() : "");
      case 8 -> "reset";
      case 9, 10, 11 -> "apply " + profile.toAbsolutePath();
      case 12, 13, 14 -> bench.readable ? "check" : "dump";
      case 15 -> "restore";
      case 16 -> "dump";
      case 17 -> "get PGA_RGB DEL INVOP";
      case 18, 19 -> "calibrate" + (random.nextBoolean() ? " --dark-pixels 0-15" : "");
      case 20, 21 -> "gpio D" + Judge.PIN + "=" + pick(List.of("0", "1", "1", "in"), "%s");
      case 22 -> "doctor";
      default -> "save " + bench.folder.resolve("saved.toml");
    };
  }

  /** Scripts also pause, which postpones the reading of the chip. */
  String nextInAScript() {
    return random.nextInt(8) == 0 ? "sleep 0ms" : next();
  }

  String setting() {
    return random.nextInt(3) == 0
        ? pick(List.of("PGA_RED", "PGA_GREEN", "PGA_RGB", "DAC_BLUE"), "%s=") + random.nextInt(32)
        : pick(settings, "%s");
  }

  /** To an offset register, which takes any byte on every chip. */
  String write() {
    return "%02X=%02X".formatted(0x20 + random.nextInt(4), random.nextInt(256));
  }

  private String pick(List<?> choices, String format) {
    return format.formatted(choices.get(random.nextInt(choices.size())));
  }
}
