package dev.wmafe.capture.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Snapshot;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSources;
import dev.wmafe.rig.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Framed lines through {@code pipe:}, whole and damaged. */
class FramesTest {
  private static final Snapshot<Wm8199> COLOUR = Wm8199.CHIP.defaults();
  private static final int SIZE = 20 + 2 * 3 * 4;

  @TempDir Path folder;

  private static int[] words(int line) {
    return new SplittableRandom(line).ints(3 * 4, 0, 1 << 16).toArray();
  }

  private static byte[] frames(int... counters) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(counters)
        .forEach(counter -> all.writeBytes(Frames.of(counter, 3, false, words(counter))));
    return all.toByteArray();
  }

  private Heard read(byte[] bytes, LineRequest request) throws IOException {
    return Heard.from(
        PixelSources.open("pipe:" + Files.write(folder.resolve("bus.bin"), bytes)), request);
  }

  @Test
  void aByteLostOrChangedAnywhereInAFrameCostsThatLineAlone() {
    byte[] whole = frames(0, 1, 2, 3);
    for (int at = SIZE; at < 2 * SIZE; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      byte[] shorter = new byte[whole.length - 1];
      System.arraycopy(whole, 0, shorter, 0, at);
      System.arraycopy(whole, at + 1, shorter, at, shorter.length - at);
      for (byte[] damaged : List.of(changed, shorter)) {
        Heard heard = new Heard();
        FrameReader reader = new FrameReader(LineRequest.of(COLOUR), heard);
        for (byte each : damaged) {
          reader.accept(new byte[] {each}, 1);
        }
        reader.finish();
        assertThat(heard.gaps).as("byte " + at).containsExactly("1+1");
        assertThat(heard.lines).containsOnlyKeys(0L, 2L, 3L);
        heard.lines.forEach((line, codes) -> assertThat(codes).isEqualTo(words(line.intValue())));
      }
    }
  }

  @Test
  void theCounterWrapsAndAJumpBackIsAGapOfUnknownLength() throws IOException {
    Heard heard = read(frames(-2, -1, 0, 3, 1), LineRequest.of(COLOUR));
    assertThat(heard.gaps).containsExactly("3+2", "6+?");
    assertThat(heard.lines).containsOnlyKeys(0L, 1L, 2L, 5L, 6L);
  }

  @Test
  void lostLinesCountTowardsThoseAskedFor() throws IOException {
    Heard heard = read(frames(0, 9, 10), LineRequest.of(COLOUR).withLines(4));
    assertThat(heard.gaps).containsExactly("1+3");
    assertThat(heard.lines).containsOnlyKeys(0L);
  }

  @Test
  void aDamagedLastFrameIsAGapAndACutOneIsNot() throws IOException {
    byte[] bytes = frames(0, 1);
    assertThat(read(Arrays.copyOf(bytes, bytes.length - 5), LineRequest.of(COLOUR)).gaps).isEmpty();
    bytes[bytes.length - 5] ^= 1;
    assertThat(read(bytes, LineRequest.of(COLOUR)).gaps).containsExactly("1+?");
  }

  @ParameterizedTest
  @CsvSource({
    "MONO, 1, 3 samples a pixel",
    "DEL, 1, latency of 33",
    "MUXOP, 3, a nibble on each edge"
  })
  void aSenderBuiltForOtherRegistersIsRefused(String field, String value, String why) {
    Snapshot<Wm8199> other = COLOUR.with(List.of(Wm8199.CHIP.parse(field, value)));
    assertThatThrownBy(() -> read(frames(0, 1), LineRequest.of(other))).hasMessageContaining(why);
  }

  @Test
  void anotherLengthIsRefused() {
    assertThatThrownBy(() -> read(frames(0), LineRequest.of(COLOUR).withPixels(5)))
        .hasMessageContaining("have 4 pixels, not 5");
  }

  @Test
  void aRingThatOverrunsSaysSoWhereItHappened() throws InterruptedException {
    ByteRing ring = new ByteRing(new byte[8]);
    byte[] taken = new byte[8];
    ring.offer(new byte[] {1, 2, 3, 4, 5, 6}, 6);
    ring.offer(new byte[] {7, 8, 9}, 3);
    ring.offer(new byte[] {10}, 1);
    assertThat(ring.take(taken, 1)).isEqualTo(6);
    assertThat(ring.take(taken, 1)).isEqualTo(ByteRing.OVERRUN);
    ring.offer(new byte[] {11, 12, 13}, 3);
    ring.end();
    assertThat(ring.take(taken, 1) + ring.take(taken, 1)).isEqualTo(3);
    assertThat(taken[0]).isEqualTo((byte) 13);
    assertThat(ring.take(taken, 1)).isEqualTo(ByteRing.END);
  }
}
