package dev.wmafe.imaging;

import static dev.wmafe.imaging.LostPacketTest.decode;
import static dev.wmafe.imaging.LostPacketTest.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The WM8213's timings and formats, on waveforms and bytes that are made here. */
class BothEdgesTest {
  private static final int PIXELS = 400;

  private static Decoder decoder(String settings) {
    return Decoder.of(Board.state("WM8213 " + settings), Clocks.UNKNOWN);
  }

  /** Tinted patches with noise. */
  private static int[] picture(int pixels, int columns) {
    Random random = new Random(columns);
    int[] codes = new int[pixels * columns];
    double light = 0.5;
    for (int i = 0; i < codes.length; i++) {
      light = i % columns == 0 && random.nextInt(15) == 0 ? random.nextDouble(0.05, 1) : light;
      codes[i] = (int) (light * (60_000 - 12_000 * (i % columns)) + 40 * random.nextGaussian());
    }
    return codes;
  }

  private static int[] highBytes(int[] codes) {
    return Arrays.stream(codes).map(code -> code & 0xFF00).toArray();
  }

  private static byte[] words(int[] codes, ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length).order(order);
    Arrays.stream(codes).forEach(code -> bytes.putShort((short) code));
    return bytes.array();
  }

  private static byte[] oneByteEach(int[] codes) {
    ByteBuffer bytes = ByteBuffer.allocate(codes.length);
    Arrays.stream(codes).forEach(code -> bytes.put((byte) (code >> 8)));
    return bytes.array();
  }

  @ParameterizedTest
  @CsvSource({
    "MONO=1, 1, 1, AB, 7",
    "MONO=1 DEL=1, 1, 2, AB, 8",
    "MONO=1 DEL=3, 1, 3, AB, 10",
    "LINEBYLINE=1, 1, 5, AB, 7",
    "TWOCHAN=1, 2, 2, AB, 7",
    "TWOCHAN=1 DEL=2, 2, 3, AB, 9",
    "DEL=0, 3, 3, AB, 7",
    "VSMPDET=1 VDEL=3, 3, 4, AB, 7",
    "DEL=3, 3, 37, AB, 10",
    "MONO=1 OPFORM=1, 1, 1, AA, 7",
    "TWOCHAN=1 OPFORM=1 DEL=1, 2, 2, AA, 8",
    "OPFORM=1, 3, 3, AA, 7",
    "OPFORM=1, 3, 7, AA, 7"
  })
  void theNormalTiming(String settings, int columns, int ratio, String order, int latency) {
    int[] codes = picture(PIXELS, columns);
    for (int delay : new int[] {0, 10}) {
      // The shortest pulse, with MCLK low; the longest; and one that an analyser sees end late.
      for (int[] pulse : new int[][] {{-16, -11}, {-39, -1}, {-5, 0}}) {
        HandMadeBus bus = new HandMadeBus(ratio, PIXELS).vsmp(pulse[0], pulse[1]);
        Board.Result result =
            decode(decoder(settings), bus.outputs(codes, order, latency, delay).vcd());
        assertThat(result.codes()).isEqualTo(order.contains("B") ? codes : highBytes(codes));
        assertThat(result.decoded().columns()).isEqualTo(columns);
        assertThat(result.decoded().warnings()).isEmpty();
      }
    }
  }

  private static byte[] legacy(int[] codes, int ratio, String order, double latency) {
    return new HandMadeBus(ratio, PIXELS).vsmp(-21, 21).outputs(codes, order, latency, 10).vcd();
  }

  @ParameterizedTest
  @CsvSource({
    "DEL=0, 3, 6, AABB, 16.5",
    "OPFORM=1 DEL=2, 3, 8, AAAA, 20.5",
    "OPFORM=1 MONO=1 MODE4=1 CDS=0, 1, 2, AAAA, 16.5",
    "MONO=1 CDSREF=0 DEL=2, 1, 3, AAAABB, 29.5",
    "MONO=1 CDSREF=0 DEL=3, 1, 3, AAAABB, 31.5",
    "MONO=1 CDSREF=0 DEL=3, 1, 3, AAAABB, 32.5",
    "OPFORM=1 MONO=1 CDSREF=0 DEL=3, 1, 3, AAAAAA, 31.5",
    "OPFORM=1 MONO=1 CDSREF=0 DEL=3, 1, 3, AAAAAA, 32.5"
  })
  void theLegacyTiming(String settings, int columns, int ratio, String order, double latency) {
    int[] codes = picture(PIXELS, columns);
    Board.Result result =
        decode(decoder("LEGACY=1 " + settings), legacy(codes, ratio, order, latency));
    assertThat(result.codes()).isEqualTo(order.contains("B") ? codes : highBytes(codes));
    assertThat(result.decoded().warnings()).isEmpty();
  }

  @Test
  void aDisputedLatencyThatTheDataCannotSettleIsCalledAGuess() {
    byte[] vcd = legacy(IntStream.range(0, PIXELS).map(i -> 0x4040).toArray(), 3, "AAAABB", 31.5);
    assertThat(decode(decoder("LEGACY=1 MONO=1 CDSREF=0 DEL=3"), vcd).decoded().warnings())
        .anyMatch(text -> text.contains("both 31.5 and 32.5") && text.contains("guess"));
  }

  @Test
  void aProfileThatDoesNotFitTheCaptureIsNoticed() {
    byte[] normal = normal(3, 3, "AB", 8);
    assertThat(decode(decoder(""), normal).decoded().warnings())
        .anyMatch(text -> text.contains("red in the green column. Check DEL"));
    assertThat(decode(decoder("TWOCHAN=1"), normal(2, 2, "AB", 8)).decoded().warnings())
        .anyMatch(text -> text.contains("red in the green column. Check DEL"));
    for (String format : new String[] {"AB", "AA"}) {
      Decoder mono = decoder(format.equals("AB") ? "MONO=1" : "MONO=1 OPFORM=1");
      assertThat(decode(mono, normal(1, 4, format, 8)).decoded().warnings())
          .anyMatch(text -> text.contains("fits 8 far better"));
    }
    assertThatThrownBy(() -> decode(decoder("LEGACY=1"), normal))
        .hasMessageContaining("VSMP shows no pixels with LEGACY=true");
    assertThatThrownBy(() -> decode(decoder(""), normal(2, 2, "AB", 7)))
        .hasMessageContainingAll("every 2 MCLK periods", "3 colours");
    assertThat(decode(decoder(""), normal(3, 3, "AA", 7)).decoded().warnings())
        .anyMatch(text -> text.contains("only one edge") && text.contains("OPFORM=bytes"));
    assertThat(
            decode(decoder(""), legacy(picture(PIXELS, 3), 6, "AABB", 16.5)).decoded().warnings())
        .anyMatch(text -> text.contains("only one edge") && text.contains("LEGACY=false"));
    assertThatThrownBy(() -> decode(decoder("OPFORM=1"), normal))
        .hasMessageContainingAll("twice in a period", "OPFORM=high");
  }

  private static byte[] normal(int columns, int ratio, String order, int latency) {
    return new HandMadeBus(ratio, PIXELS)
        .vsmp(-16, -5)
        .outputs(picture(PIXELS, columns), order, latency, 5)
        .vcd();
  }

  @Test
  void aPulseThatEndsJustAfterTheEdgeIsWarnedOf() {
    int[] codes = picture(PIXELS, 3);
    byte[] vcd = new HandMadeBus(3, PIXELS).vsmp(-9, 1).outputs(codes, "AB", 7, 5).vcd();
    assertThat(decode(decoder(""), vcd).decoded().warnings())
        .anyMatch(text -> text.contains("while MCLK is high") && text.endsWith(" 6."));
    assertThat(decode(decoder("").withLatency(6), vcd).codes()).isEqualTo(codes);
  }

  @ParameterizedTest
  @CsvSource({
    "OPD=1, OPD=false",
    "MONO=1 TWOCHAN=1, together with MONO",
    "LINEBYLINE=1 TWOCHAN=1, together with LINEBYLINE",
    "OPFORM=3, only for the legacy timing",
    "LEGACY=1 TWOCHAN=1, no legacy timing for two channels"
  })
  void aBusThatIsOffOrUndefinedIsRefused(String settings, String cause) {
    assertThatThrownBy(() -> decode(decoder(settings), normal(3, 3, "AB", 7)))
        .isInstanceOf(AfeException.class)
        .hasMessageContainingAll("cannot be decoded", cause);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void redIsFoundAmongTwoColoursFromAnyByte(int missed) {
    int[] codes = picture(3000, 2);
    for (ByteOrder order : new ByteOrder[] {ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN}) {
      Board.Result result = decode(decoder("TWOCHAN=1"), without(words(codes, order), 0, missed));
      assertThat(result.codes())
          .isEqualTo(Arrays.copyOfRange(codes, missed == 0 ? 0 : 2, codes.length));
      assertThat(result.decoded().alignment().orElseThrow().colours())
          .isIn(Confidence.SURE, Confidence.LIKELY);
    }
  }

  @Test
  void twoColoursThatSwapAreRepairedByEdgesAndOnlyWarnedOfByLevels() {
    int[] codes = picture(6000, 2);
    Board.Result result =
        decode(decoder("TWOCHAN=1"), without(words(codes, ByteOrder.BIG_ENDIAN), 12_000, 510));
    assertThat(result.decoded().slips()).extracting(Decoded.Slip::bytesLost).containsExactly(2.0);
    assertThat(result.codes()).endsWith(Arrays.copyOfRange(codes, 7000, 12_000));

    Random random = new Random(2);
    int[] flat =
        IntStream.range(0, 12_000).map(i -> 40_000 - i % 2 * 9000 + random.nextInt(40)).toArray();
    Decoded swapped =
        decode(decoder("TWOCHAN=1"), without(words(flat, ByteOrder.BIG_ENDIAN), 12_000, 510))
            .decoded();
    assertThat(swapped.alignment().orElseThrow().colours()).isEqualTo(Confidence.GUESS);
    assertThat(swapped.slips()).isEmpty();
    assertThat(swapped.warnings()).anyMatch(text -> text.contains("trade levels near byte 12000"));
  }

  @ParameterizedTest
  @CsvSource({"MONO=1, 1", "TWOCHAN=1, 2", "DEL=0, 3"})
  void highBytesKeepTheirScaleAndAreNeitherStuckNorSlipping(String settings, int columns) {
    int[] codes = highBytes(picture(3000, columns));
    Decoder decoder = decoder("OPFORM=1 " + settings);
    for (Board.Result result :
        new Board.Result[] {
          decode(decoder, oneByteEach(codes)),
          decode(decoder, words(codes, ByteOrder.LITTLE_ENDIAN)),
          decode(decoder.withLayout(RawLayout.PACKED), oneByteEach(codes)),
          decode(
              decoder.withLayout(RawLayout.LITTLE_ENDIAN).withStart(0),
              words(codes, ByteOrder.LITTLE_ENDIAN))
        }) {
      assertThat(result.codes()).isEqualTo(codes);
      assertThat(result.decoded().slips()).isEmpty();
      assertThat(result.decoded().stuckLines()).isEmpty();
    }
  }

  @Test
  void aStillHighByteIsStuckOnlyAmongManyLevels() {
    Decoder decoder = decoder("OPFORM=1 MONO=1").withLayout(RawLayout.WORDS);
    int[] flat = IntStream.range(0, 4096).map(i -> 0x9000).toArray();
    int[] wedge = IntStream.range(0, 4096).map(i -> i / 256 * 0x1000).toArray();
    int[] stuck = Arrays.stream(picture(4096, 1)).map(code -> code | 0x0200).toArray();
    assertThat(decode(decoder, oneByteEach(flat)).decoded().warnings()).isEmpty();
    assertThat(decode(decoder, oneByteEach(wedge)).decoded().warnings()).isEmpty();
    assertThat(decode(decoder, oneByteEach(stuck)).decoded().stuckLines())
        .isEqualTo(Map.of("OP1", true));
    assertThat(decode(decoder, new byte[4096]).decoded().warnings())
        .anyMatch(text -> text.contains("No bus line ever changes"));
  }

  @Test
  void stripesOfHighBytesThatLookLikeSlotsAreAGuess() {
    Random random = new Random(3);
    int[] levels = random.ints(1000, 0, 256).toArray();
    int[] stripes = IntStream.range(0, 4000).map(i -> levels[i / 4] << 8).toArray();
    Decoded decoded = decode(decoder("OPFORM=1 MONO=1"), oneByteEach(stripes)).decoded();
    assertThat(decoded.alignment().orElseThrow().words()).isEqualTo(Confidence.GUESS);
    assertThat(decoded.warnings()).anyMatch(text -> text.contains("does not show its alignment"));
  }
}
