package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.Sensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawDecodeTest {
  private static final String MODES = "dev.wmafe.imaging.Board#everyMode";

  @TempDir Path folder;

  private Board.Result decode(Decoder decoder, byte[] bytes) throws IOException {
    return Board.decode(decoder, Files.write(folder.resolve("bus.bin"), bytes));
  }

  private static byte[] without(byte[] bytes, int from, int count) {
    byte[] shorter = Arrays.copyOf(bytes, bytes.length - count);
    System.arraycopy(bytes, from + count, shorter, from, shorter.length - from);
    return shorter;
  }

  /** High bytes are never sure, and a guess if each comes more than once with nothing between. */
  private static Confidence expectedConfidence(Board board, int ratio, int period) {
    if (!board.sendsHighBytesOnly()) {
      return Confidence.SURE;
    }
    boolean onlyEchoes =
        period == 2 * board.columns() || (period == 3 && ratio == 3 && board.columns() == 1);
    return onlyEchoes ? Confidence.GUESS : Confidence.LIKELY;
  }

  @ParameterizedTest
  @MethodSource(MODES)
  void everyModeIsFoundFromAnyStartingByte(String mode, int ratio) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(3000, ratio);
    int[] sent = board.sent(bus);
    for (byte[] bytes : List.of(bus.words(), bus.slots())) {
      int period = bytes.length / 3000;
      for (int missed = 0; missed < period; missed += 1 + period / 7 * 2) {
        Board.Result result = decode(board.decoder(), without(bytes, 0, missed));
        int skipped = sent.length - result.codes().length;
        assertThat(skipped)
            .as("%s: %d of %d missed", mode, missed, period)
            .isIn(0, board.columns());
        assertThat(Arrays.mismatch(result.codes(), Arrays.copyOfRange(sent, skipped, sent.length)))
            .as("%s: %d of %d missed", mode, missed, period)
            .isNegative();
        Confidence words = result.decoded().alignment().orElseThrow().words();
        assertThat(words)
            .as("%s, period %d", mode, period)
            .isEqualTo(expectedConfidence(board, ratio, period));
        assertThat(result.decoded().warnings()).hasSize(words == Confidence.GUESS ? 1 : 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(MODES)
  void lostBytesAreFoundAndTheRestKeepTheirPlaces(String mode, int ratio) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(9000, ratio);
    int[] sent = board.sent(bus);
    Random random = new Random(ratio);
    for (byte[] bytes : List.of(bus.words(), bus.slots())) {
      int period = bytes.length / 9000;
      if (board.sendsHighBytesOnly() && board.columns() == 1 && period <= 2) {
        continue; // Each byte may be a pixel, and a loss of whole pixels does not show.
      }
      int first = (200 + random.nextInt(3000)) * period + random.nextInt(period);
      int second = (5000 + random.nextInt(3500)) * period + random.nextInt(period);
      Board.Result result = decode(board.decoder(), without(without(bytes, second, 1), first, 1));
      if (board.sendsHighBytesOnly()) {
        // With no noisy low byte, a loss shows later; among a byte's own copies, it does no harm.
        assertThat(result.decoded().slips()).hasSizeLessThanOrEqualTo(2);
        int[] end = Arrays.copyOfRange(sent, sent.length - 300 * board.columns(), sent.length);
        assertThat(result.codes()).as("%s, period %d", mode, period).endsWith(end);
        continue;
      }
      assertThat(result.decoded().slips())
          .as("period %d", period)
          .extracting(Decoded.Slip::bytesLost)
          .containsExactly(1.0, 1.0);
      assertThat(result.decoded().slips().get(0).offset()).isCloseTo(first, within(4L * period));
      assertThat(result.decoded().slips().get(1).offset()).isCloseTo(second, within(4L * period));
      assertThat(result.codes()).hasSameSizeAs(sent);
      assertThat(IntStream.range(0, sent.length).filter(i -> result.codes()[i] != sent[i]).count())
          .isLessThanOrEqualTo(8L * board.columns());
    }
  }

  @Test
  void aDoubledByteDoesNotSwapTheColours() throws IOException {
    Board board = Board.of("WM8199 DAC_GREEN=200mV DAC_BLUE=-200mV");
    BusCapture bus =
        board.simulated().signalPath().drive(Sensor.ccd().withPixels(4000).white(Sensor.ALL), 6);
    byte[] longer = Arrays.copyOf(bus.words(), 24_001);
    System.arraycopy(bus.words(), 12_000, longer, 12_001, 12_000);
    Board.Result result = decode(board.decoder(), longer);
    assertThat(result.decoded().slips()).extracting(Decoded.Slip::bytesLost).containsExactly(-1.0);
    assertThat(result.codes()).endsWith(Arrays.copyOfRange(bus.codes(), 9000, 12_000));
  }

  @Test
  void packedNibblesOffByOneAndLittleEndianWords() throws IOException {
    Board board = Board.of("WM8152");
    BusCapture bus = board.drive(2000, 6);
    byte[] nibbles = bus.words();
    byte[] packed = new byte[3999];
    for (int i = 0; i < packed.length; i++) {
      packed[i] = (byte) (nibbles[2 * i + 1] << 4 | nibbles[2 * i + 2]);
    }
    Board.Result result = decode(board.decoder(), packed);
    assertThat(result.decoded().alignment().orElseThrow().start()).isEqualTo(1.5);
    assertThat(result.codes()).isEqualTo(Arrays.copyOfRange(bus.codes(), 1, 1999));

    ByteBuffer little = ByteBuffer.allocate(4000).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(bus.codes()).forEach(code -> little.putShort((short) code));
    assertThat(decode(board.decoder(), little.array()).codes()).isEqualTo(bus.codes());
  }

  @Test
  void dataThatShowsNothingIsReadPlainlyAndCalledAGuess() throws IOException {
    byte[] noise = new byte[60_000];
    new Random(1).nextBytes(noise);
    Board.Result result = decode(Board.of("WM8199").decoder(), noise);
    assertThat(result.decoded().alignment())
        .contains(new Decoded.Alignment(RawLayout.WORDS, 6, 0, Confidence.GUESS, Confidence.GUESS));
    assertThat(result.decoded().slips()).isEmpty();
    assertThat(result.codes()[1]).isEqualTo((noise[2] & 0xFF) << 8 | (noise[3] & 0xFF));
    assertThat(decode(Board.of("WM8199").decoder().withStart(3), noise).codes()[0])
        .isEqualTo((noise[3] & 0xFF) << 8 | (noise[4] & 0xFF));
  }

  @Test
  void aRampAndUnevenOddAndEvenPixelsAreNotTakenForInvalidSlots() throws IOException {
    Random random = new Random(4);
    for (IntUnaryOperator pattern :
        List.<IntUnaryOperator>of(
            i -> 16 * i,
            i -> 13 * i,
            i -> 1000 + i % 4 / 3,
            i -> 30_000 + i % 2 * 1500,
            i -> 30_000 + i % 2 * 1500 + (int) (20 * random.nextGaussian()))) {
      int[] codes = IntStream.range(0, 4096).map(pattern).toArray();
      ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length);
      Arrays.stream(codes).forEach(code -> bytes.putShort((short) code));
      assertThat(decode(Board.of("WM8199 MONO=1").decoder(), bytes.array()).codes())
          .isEqualTo(codes);
    }
  }

  @Test
  void aFewPixelsByHand() throws IOException {
    // The WM8146's second byte is d3 to d0, a zero, the channel, and the over-range flag.
    Board.Result result =
        decode(Board.of("WM8146").decoder(), HexFormat.of().parseHex("1230ABC2FFF5"));
    assertThat(result.codes()).containsExactly(0x123, 0xABC, 0xFFF);
    assertThat(result.decoded().overRange()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 0, true",
    "WM8199, 5, false",
    "WM8199, 7, false",
    "WM8199 MUXOP=3, 6, true",
    "WM8259, 2, false",
    "WM8146, 4, true",
    "WM8196, 3, true",
    "WM8213 TWOCHAN=1, 6, false",
    "WM8214 LEGACY=1 OPFORM=3, 5, false",
    "WM8213 OPFORM=1, 0, true"
  })
  void aStuckLineIsNamed(String mode, int line, boolean high) throws IOException {
    Board board = Board.of(mode);
    byte[] bytes = board.drive(3000, 6).words();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (high ? bytes[i] | 1 << line : bytes[i] & ~(1 << line));
    }
    assertThat(decode(board.decoder(), bytes).decoded().stuckLines())
        .isEqualTo(Map.of("OP" + line, high));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WM8199",
        "WM8199 MONO=1",
        "WM8152",
        "WM8146",
        "WM8199 PGAFS=3",
        "WM8196",
        "WM8213 TWOCHAN=1",
        "WM8214 OPFORM=1"
      })
  void aDarkOrClippedLineHasNoSlipAndNoSingleStuckLine(String mode) throws IOException {
    for (int offset = 100; offset < 140; offset += 3) {
      Board board = Board.of(mode + " DAC_RGB=" + offset);
      BusCapture bus =
          board.simulated().signalPath().drive(Sensor.ccd().withPixels(5000).dark(), 6);
      Board.Result result = decode(board.decoder(), bus.words());
      assertThat(result.codes()).as("offset %d", offset).isEqualTo(board.sent(bus));
      assertThat(result.decoded().warnings())
          .as("offset %d", offset)
          .noneMatch(warning -> warning.contains("stuck"));
    }
  }

  @Test
  void aCaptureLongerThanTheBufferAndCutInMidPixel() throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(400_000, 6);
    Board.Result result = decode(board.decoder(), Arrays.copyOf(bus.words(), 2_400_000 - 2));
    assertThat(result.codes()).isEqualTo(Arrays.copyOf(bus.codes(), 1_199_997));
    assertThat(result.decoded().warnings())
        .singleElement()
        .asString()
        .contains("part-way", "4 bytes");
  }
}
