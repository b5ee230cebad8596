package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.Source;
import java.util.Locale;

/** Counts what loops, includes and variables add to a script, and refuses too much. */
final class Limits {
  static final int DEPTH = 16;
  static final int PASSES = 100_000;
  static final int KEYWORD_LINES = 100_000;
  private static final int COMMANDS = 1_000_000;
  private static final int MEBIBYTES_WRITTEN_OUT = 64;
  private static final int LONGEST_VALUE = 1000;

  private long passes;
  private long keywordLines;
  private long commands;
  private long letters;
  private long lettersInFiles;

  static void requireDepth(int depth) {
    require(depth, DEPTH, "levels of loops and includes, one inside another");
  }

  static void requireKeywordLines(long count) {
    require(count, KEYWORD_LINES, "let, include and for lines, counting each pass");
  }

  static String value(String text) {
    require(text.length(), LONGEST_VALUE, "characters in a variable's value");
    return text;
  }

  void addPasses(long count) {
    passes += count;
    require(passes, PASSES, "passes of loops in all");
  }

  void addKeywordLine() {
    requireKeywordLines(++keywordLines);
  }

  void addCommands(int count) {
    commands += count;
    require(commands, COMMANDS, "commands in loops and included files, counting each pass");
  }

  void addText(long length) {
    letters += length;
    require(
        mebibytes(letters), MEBIBYTES_WRITTEN_OUT, "MiB of text once its loops are written out");
  }

  void addFile(Source source) {
    lettersInFiles += source.text().length();
    require(mebibytes(lettersInFiles), Source.LIMIT >> 20, "MiB with the files that it includes");
  }

  private static long mebibytes(long bytes) {
    return (bytes + (1 << 20) - 1) >> 20;
  }

  private static void require(long amount, int most, String what) {
    if (amount > most) {
      throw AfeException.invalid(
          String.format(
              Locale.ROOT,
              "A script may have at most %,d %s. Make it smaller, or write it in Python or Java.",
              most,
              what));
    }
  }
}
