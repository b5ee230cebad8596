package dev.wmafe.rig;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds sketches with Debian's avr-gcc and Arduino core, and the simulator that runs them. */
public final class AvrTools {
  /** The Debian packages that this needs. */
  public static final String PACKAGES =
      "gcc libc6-dev gcc-avr avr-libc arduino-core-avr libsimavr-dev libelf-dev";

  /** A board, as the Arduino IDE's boards.txt describes it. */
  public enum Board {
    UNO("atmega328p", "standard"),
    NANO("atmega328p", "eightanaloginputs"),
    MEGA2560("atmega2560", "mega"),
    LEONARDO("atmega32u4", "leonardo");

    final String mcu;
    private final String variant;

    Board(String mcu, String variant) {
      this.mcu = mcu;
      this.variant = variant;
    }
  }

  /** A bootloader from the Arduino core, and the board that is sold with it. */
  public enum Bootloader {
    /** Debian's image overruns the end of flash, so its source is built a boot section lower. */
    OPTIBOOT(Board.UNO, "optiboot/optiboot.c", 0x7C00),
    ATMEGABOOT(Board.NANO, "atmega/ATmegaBOOT_168_atmega328.hex", 0x7800),
    STK500V2(Board.MEGA2560, "stk500v2/stk500boot_v2_mega2560.hex", 0x3E000);

    final Board board;
    final int address;
    private final String file;

    Bootloader(Board board, String file, int address) {
      this.board = board;
      this.file = file;
      this.address = address;
    }
  }

  private static final Path ARDUINO = Path.of("/usr/share/arduino/hardware/arduino/avr");
  private static final Path CORE = ARDUINO.resolve("cores/arduino");
  private static final Path BUILD = Path.of("target", "avr").toAbsolutePath();
  private static final Map<List<Object>, Path> BUILT = new HashMap<>();

  private AvrTools() {}

  /** Whether {@link #PACKAGES} are installed. */
  public static boolean isAvailable() {
    return Files.isDirectory(CORE)
        && Files.isDirectory(Path.of("/usr/include/simavr"))
        && Prerequisites.succeeds("avr-g++", "--version");
  }

  /** Compiles and links a sketch, and fails on any warning in it. Returns the ELF file. */
  public static synchronized Path firmware(String sketch, Board board) {
    Path core = once(List.of(board), folder -> core(board, folder));
    return once(
        List.of(board, sketch),
        folder -> {
          Path source = write(folder.resolve("sketch.cpp"), "#include <Arduino.h>\n" + sketch);
          run(
              compiler(board, true) + " -Wall -Wextra -Werror -Wl,--gc-sections",
              source,
              core,
              "-o",
              folder.resolve("sketch.elf"));
          return folder.resolve("sketch.elf");
        });
  }

  /** The bootloader's bytes, from its address on. */
  static synchronized Path image(Bootloader bootloader) {
    return once(
        List.of(bootloader),
        folder -> {
          Path file = ARDUINO.resolve("bootloaders").resolve(bootloader.file);
          Path image = folder.resolve("boot.bin");
          if (bootloader.file.endsWith(".hex")) {
            run("avr-objcopy -I ihex -O binary", file, image);
            return image;
          }
          // The options are those of optiboot's Makefile.
          run(
              "avr-gcc -Os -fno-inline-small-functions -fno-split-wide-types -mrelax -nostdlib"
                  + " -nostartfiles -DF_CPU=16000000L -DLED_START_FLASHES=3 -DBAUD_RATE=115200",
              "-mmcu=" + bootloader.board.mcu,
              "-Wl,--section-start=.text=0x" + Integer.toHexString(bootloader.address),
              file,
              "-o",
              folder.resolve("boot.elf"));
          run("avr-objcopy -j .text -O binary", folder.resolve("boot.elf"), image);
          return image;
        });
  }

  static synchronized Path simulator() {
    return once(
        List.of("uno"),
        folder -> {
          for (String name : List.of("uno.c", "receiver.h")) {
            try (InputStream in =
                Objects.requireNonNull(AvrTools.class.getResourceAsStream(name))) {
              Files.copy(in, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
          run(
              "gcc -O2 -Wall -Werror -I/usr/include/simavr",
              folder.resolve("uno.c"),
              "-lsimavr",
              "-lelf",
              "-o",
              folder.resolve("uno"));
          return folder.resolve("uno");
        });
  }

  private static Path core(Board board, Path folder) {
    Path archive = folder.resolve("core.a");
    try (Stream<Path> files = Files.list(CORE)) {
      Files.deleteIfExists(archive);
      for (Path file : files.filter(each -> each.toString().matches(".*\\.(c|cpp|S)")).toList()) {
        Path object = folder.resolve(file.getFileName() + ".o");
        run(compiler(board, file.toString().endsWith(".cpp")) + " -c", file, "-o", object);
        run("avr-ar rcs", archive, object);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return archive;
  }

  private static String compiler(Board board, boolean cpp) {
    // Debian's WString.cpp needs DECIMAL_DIG, which its avr-g++ defines only for C.
    return (cpp
            ? "avr-g++ -std=gnu++11 -DDECIMAL_DIG=__DECIMAL_DIG__ -fno-exceptions"
                + " -fno-threadsafe-statics"
            : "avr-gcc")
        + " -Os -ffunction-sections -fdata-sections -DF_CPU=16000000L -DARDUINO=10819"
        + " -DARDUINO_ARCH_AVR -DUSB_VID=0x2341 -DUSB_PID=0x8036 -DARDUINO_AVR_"
        + board
        + " -mmcu="
        + board.mcu
        + " -I"
        + CORE
        + " -I"
        + ARDUINO.resolve("variants").resolve(board.variant);
  }

  private static Path once(List<Object> key, UnaryOperator<Path> build) {
    try {
      Path folder = Files.createDirectories(BUILD.resolve(Integer.toString(BUILT.size())));
      return BUILT.computeIfAbsent(key, unused -> build.apply(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void run(String words, Object... more) {
    List<String> command =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more).map(Object::toString)).toList();
    UsbRig.Result result = Child.run(command, Map.of(), Duration.ofMinutes(2));
    if (result.exitCode() != 0) {
      throw new IllegalStateException(command + " failed: " + result.err());
    }
  }
}
