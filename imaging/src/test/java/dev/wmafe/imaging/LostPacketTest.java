package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Sensor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostPacketTest {
  private static final Board WM8199 = Board.of("WM8199");

  static Board.Result decode(Decoder decoder, byte[] bytes) {
    IntStream.Builder codes = IntStream.builder();
    Decoded decoded =
        decoder.decode(
            "bus",
            new ByteArrayInputStream(bytes),
            (block, length, columns) -> Arrays.stream(block, 0, length).forEach(codes));
    return new Board.Result(decoded, codes.build().toArray());
  }

  static byte[] without(byte[] bytes, int from, int count) {
    byte[] shorter = Arrays.copyOf(bytes, bytes.length - count);
    System.arraycopy(bytes, from + count, shorter, from, shorter.length - from);
    return shorter;
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = LostPacketTest.class.getResourceAsStream("/raw/" + name)) {
      return in.readAllBytes();
    }
  }

  /** Levels by pixel and colour, with noise. */
  private static byte[] bytes(int pixels, IntBinaryOperator level) {
    Random random = new Random(pixels);
    ByteBuffer bytes = ByteBuffer.allocate(6 * pixels);
    for (int i = 0; i < 3 * pixels; i++) {
      bytes.putShort((short) (level.applyAsInt(i / 3, i % 3) + 15 * random.nextGaussian()));
    }
    return bytes.array();
  }

  private static void assertLevels(int[] codes, int... levels) {
    assertThat(IntStream.range(0, codes.length).map(i -> Math.abs(codes[i] - levels[i % 3])).max())
        .satisfies(worst -> assertThat(worst.orElseThrow()).isLessThan(200));
  }

  private static void assertEndsAlike(int[] codes, int[] truth, int count) {
    int from = codes.length - count;
    assertThat(
            Arrays.mismatch(codes, from, codes.length, truth, truth.length - count, truth.length))
        .isNegative();
  }

  @Test
  void anOffsetBetweenOddAndEvenPixelsDoesNotShowTheOrder() throws IOException {
    Board.Result result = decode(WM8199.decoder(), resource("odd-even.bin"));
    assertLevels(result.codes(), 50_000, 40_000, 30_000);
    assertThat(result.decoded().alignment().orElseThrow().colours()).isEqualTo(Confidence.GUESS);
  }

  @Test
  void aPacketLostFromAPictureIsReportedAndTheColoursStay() throws IOException {
    Board.Result result = decode(WM8199.decoder(), resource("lost-packet.bin"));
    assertThat(result.decoded().slips()).hasSize(1);
    assertThat(result.decoded().slips().get(0).offset()).isCloseTo(15_000, within(12L));
    assertThat(result.decoded().warnings()).singleElement().asString().contains("512 bytes");
    int[] codes = result.codes();
    for (int i = 0; i < codes.length; i += 3) {
      assertThat(5.0 * codes[i + 1] / codes[i]).as("pixel %d", i / 3).isCloseTo(4, within(0.05));
      assertThat(5.0 * codes[i + 2] / codes[i]).as("pixel %d", i / 3).isCloseTo(3, within(0.05));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 512",
    "WM8199, 1024",
    "WM8192 MUXOP=3, 510",
    "WM8192 MUXOP=3, 512",
    "WM8213 TWOCHAN=1, 510",
    "WM8214 OPFORM=1, 512"
  })
  void everyLossInALongPictureIsRepaired(String mode, int lost) {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(150_000, 6);
    byte[] bytes = bus.words();
    int period = bytes.length / 150_000;
    int[] offsets = IntStream.rangeClosed(1, 8).map(i -> i * 16_384 * period + 2 * i).toArray();
    for (int offset : offsets) {
      bytes = without(bytes, offset, lost);
    }
    Board.Result result = decode(board.decoder(), bytes);
    assertThat(result.decoded().slips()).hasSize(offsets.length);
    for (int i = 0; i < offsets.length; i++) {
      assertThat(result.decoded().slips().get(i).offset())
          .isCloseTo(offsets[i], within(100L * period));
    }
    assertEndsAlike(result.codes(), board.sent(bus), 30_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4})
  void lossesFromAFlatFieldShowInItsLevels(int withinPixel) {
    byte[] bytes = bytes(60_000, (pixel, colour) -> 50_000 - 10_000 * colour + pixel % 2 * 40);
    for (int i = 1; i <= 5; i++) {
      bytes = without(bytes, 49_998 * i + withinPixel, i % 2 == 0 ? 1024 : 512);
    }
    Board.Result result = decode(WM8199.decoder(), bytes);
    assertLevels(result.codes(), 50_000, 40_000, 30_000);
    assertThat(result.decoded().slips())
        .extracting(Decoded.Slip::bytesLost)
        .containsExactly(2.0, 4.0, 2.0, 4.0, 2.0);
  }

  @Test
  void aLossFromWhiteLinesIsRepaired() {
    InputLine line = Sensor.ccd().withPixels(5000).white(Sensor.ALL);
    BusCapture bus =
        WM8199.simulated().signalPath().drive(InputLine.concat(Collections.nCopies(12, line)), 6);
    Board.Result result = decode(WM8199.decoder(), without(bus.words(), 204_800, 512));
    assertThat(result.decoded().slips()).extracting(Decoded.Slip::offset).containsExactly(204_798L);
    assertEndsAlike(result.codes(), bus.codes(), 60_000);
  }

  @Test
  void aLossThatCannotBeSeenIsNotClaimed() {
    byte[] tinted = bytes(5000, (pixel, colour) -> 50_000 - 10_000 * colour);
    assertThat(decode(WM8199.decoder(), without(tinted, 9000, 510)).decoded().slips()).isEmpty();
    byte[] grey = bytes(5000, (pixel, colour) -> 30_000);
    assertThat(decode(WM8199.decoder(), without(grey, 9000, 512)).decoded().slips()).isEmpty();
  }

  @Test
  void redThatTurnsGreenIsLeftAloneWithAWarning() {
    byte[] bytes = bytes(4000, (pixel, colour) -> colour == pixel / 2000 ? 50_000 : 10_000);
    Board.Result result = decode(WM8199.decoder(), bytes);
    assertLevels(Arrays.copyOfRange(result.codes(), 6000, 12_000), 10_000, 50_000, 10_000);
    assertThat(result.decoded().slips()).isEmpty();
    assertThat(result.decoded().warnings()).anyMatch(text -> text.contains("near byte 12000"));
  }

  @Test
  void barsThatTradeLevelsOverAndOverAreNoLosses() {
    byte[] bytes = bytes(6000, (pixel, colour) -> 50_000 - 15_000 * ((colour + pixel / 200) % 3));
    Board.Result result = decode(WM8199.decoder(), bytes);
    assertThat(result.decoded().slips()).isEmpty();
    assertLevels(Arrays.copyOf(result.codes(), 600), 50_000, 35_000, 20_000);
  }

  @Test
  void withAStartARotationIsOnlyWarnedOf() throws IOException {
    Board.Result result = decode(WM8199.decoder().withStart(0), resource("lost-packet.bin"));
    assertThat(result.codes()).hasSize(17_488 / 6 * 3);
    assertThat(result.decoded().slips()).isEmpty();
    assertThat(result.decoded().warnings()).anyMatch(text -> text.contains("near byte 15000"));
  }
}
