package dev.wmafe.system;

import dev.wmafe.transport.Transports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Opens and closes the bridge over and over, and prints how much more the process then holds. */
final class OpenCloseCycles {
  private OpenCloseCycles() {}

  public static void main(String[] args) throws Exception {
    int cycles = Integer.getInteger("cycles");
    cycle(200);
    long[] before = held();
    cycle(cycles);
    long[] after = held();
    System.out.println(
        (after[0] - before[0]) + " " + (after[1] - before[1]) + " " + (after[2] - before[2]));
  }

  private static void cycle(int times) {
    for (int i = 0; i < times; i++) {
      Transports.open("ft232h:").close();
      if (i % 100 == 0) {
        System.gc(); // or direct buffers that only await collection would count
      }
    }
  }

  /** File handles, threads, and resident KiB. */
  private static long[] held() throws Exception {
    String status = Files.readString(Path.of("/proc/self/status"));
    try (Stream<Path> handles = Files.list(Path.of("/proc/self/fd"))) {
      return new long[] {handles.count(), number(status, "Threads"), number(status, "RssAnon")};
    }
  }

  private static long number(String status, String name) {
    return Long.parseLong(status.replaceAll("(?s).*" + name + ":\\s+(\\d+).*", "$1"));
  }
}
