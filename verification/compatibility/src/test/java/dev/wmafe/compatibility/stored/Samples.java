package dev.wmafe.compatibility.stored;

import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.Release;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Where each release's samples are, and the bytes that it was given to store in them. */
final class Samples {
  static final Map<Integer, Integer> WM8199 =
      registers("01=23 02=64 03=5A 06=10 08=0B 09=01 20=6C 21=70 22=91 28=B3 29=A0 2A=33");
  static final Map<Integer, Integer> WM8146 =
      registers("01=07 02=04 03=62 05=02 20=11 21=22 22=33 24=01 25=00 26=01 28=04 29=09 2A=1F");

  private Samples() {}

  static Path of(Release release) {
    return Folders.RESOURCES.resolve("samples").resolve(release.version());
  }

  /** As {@code afe write} takes them. */
  static String words(Map<Integer, Integer> registers) {
    return registers.entrySet().stream()
        .map(each -> "%02X=%02X".formatted(each.getKey(), each.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static Map<Integer, Integer> registers(String words) {
    Map<Integer, Integer> registers = new TreeMap<>();
    for (String word : words.split(" ", -1)) {
      registers.put(Integer.parseInt(word, 0, 2, 16), Integer.parseInt(word, 3, 5, 16));
    }
    return registers;
  }
}
