package dev.wmafe.shared.files;

import java.nio.file.Files;
import java.nio.file.Path;

/** Starts to write a file, says "writing", and finishes when its standard input ends. */
final class StalledWriter {
  private StalledWriter() {}

  public static void main(String[] args) {
    AtomicFile.write(
        Path.of(args[0]),
        temporary -> {
          // Opening and closing the file would drop a POSIX lock on it.
          Files.writeString(temporary, "whole");
          Files.writeString(AtomicFile.spoolFor(temporary), "rows");
          System.out.println("writing");
          System.in.readAllBytes();
        });
  }
}
