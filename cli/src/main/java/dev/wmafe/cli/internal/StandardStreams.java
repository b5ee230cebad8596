package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** The process's own output streams, where the JVM's handling of them would lose text. */
public final class StandardStreams {
  private StandardStreams() {}

  /** With no locale, as in most CI containers, the JVM prints all but ASCII as question marks. */
  public static void useUtf8InPlaceOfAscii() {
    if (List.of("ANSI_X3.4-1968", "US-ASCII").contains(System.getProperty("native.encoding", ""))) {
      System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
      System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    }
  }

  /** Whether a write has failed, other than to a pipe whose reader has had enough, as head does. */
  static boolean hasLostOutput(PrintStream out) {
    return out.checkError() && !(out.equals(System.out) && outputIsAPipe());
  }

  private static boolean outputIsAPipe() {
    try {
      // Left open, since closing it would close standard output.
      return new FileOutputStream(FileDescriptor.out).getChannel().position() < 0;
    } catch (IOException cannotSeek) {
      return true;
    }
  }
}
