package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.files.Input;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All that a logic reader tells its listener about a capture in a pipe. */
final class Heard implements LogicFile.Listener {
  static final List<String> SERIAL = List.of("SCK", "SDI", "SEN");
  static final List<String> BUS =
      List.of("MCLK", "VSMP", "OP0", "OP1", "OP2", "OP3", "OP4", "OP5", "OP6", "OP7");

  final List<Long> times = new ArrayList<>();
  final List<Integer> levels = new ArrayList<>();
  double tick;

  static Heard of(String text, List<String> channels) throws IOException {
    return of(text, channels, Map.of());
  }

  static Heard of(String text, List<String> channels, Map<String, String> names)
      throws IOException {
    return of(text.getBytes(StandardCharsets.UTF_8), channels, names);
  }

  static Heard of(byte[] bytes, List<String> channels, Map<String, String> names)
      throws IOException {
    Heard heard = new Heard();
    LogicFile.of(Input.of("pipe", new ByteArrayInputStream(bytes)), names)
        .orElseThrow()
        .read(channels, heard, done -> {});
    return heard;
  }

  @Override
  public boolean levels(long time, int bits) {
    times.add(time);
    return levels.add(bits);
  }

  @Override
  public void tickLasts(double seconds) {
    tick = seconds;
  }

  /** From the first levels to each. */
  List<Long> picoseconds() {
    return times.stream().map(time -> Math.round((time - times.get(0)) * tick * 1e12)).toList();
  }
}
