package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import java.util.Random;

/** Damages text the way that editing and copying do. */
final class Mangler {
  private static final String ALPHABET = "\"'{}[]=,;#/*\\\n\t .0x1FG-\u00A0\u2028";

  private Mangler() {}

  static String mangle(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(4); edits > 0 && damaged.length() > 1; edits--) {
      int at = random.nextInt(damaged.length());
      switch (random.nextInt(4)) {
        case 0 -> damaged.deleteCharAt(at);
        case 1 -> damaged.insert(at, ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        case 2 -> damaged.insert(at, damaged.substring(random.nextInt(at + 1), at));
        default -> damaged.setLength(Math.max(at, damaged.length() - 20));
      }
    }
    return damaged.toString();
  }

  /** Damaged text is either read, or refused with the file's name. Nothing else may be thrown. */
  static void assertReadOrRefused(Runnable read) {
    try {
      read.run();
    } catch (AfeException e) {
      assertThat(e.kind()).isIn(AfeException.Kind.INVALID, AfeException.Kind.FILE);
      assertThat(e.getMessage()).startsWith("input:");
    }
  }
}
