package dev.wmafe.imaging;

import static dev.wmafe.imaging.LostPacketTest.decode;
import static dev.wmafe.imaging.LostPacketTest.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.internal.bus.BusFormat;
import dev.wmafe.imaging.internal.bus.RawDecoder;
import dev.wmafe.imaging.internal.bus.Tally;
import dev.wmafe.imaging.internal.files.Rows;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.Sensor;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawFeedTest {
  @TempDir Path folder;

  /** A raw decoder, and all that comes out of it. */
  private static final class Feed implements DecodeListener {
    final List<String> events = new ArrayList<>();
    final IntStream.Builder codes = IntStream.builder();
    final Tally tally;
    final RawDecoder decoder;

    Feed(Board board, int width) {
      BusFormat bus = new BusFormat(board.state());
      PixelSink sink = (block, length, columns) -> Arrays.stream(block, 0, length).forEach(codes);
      tally = new Tally(bus, new Rows(0, width, false, sink, this), this);
      decoder =
          new RawDecoder(
              "bus", bus, tally, Optional.empty(), OptionalInt.empty(), OptionalInt.empty());
    }

    @Override
    public void line(long index) {
      events.add("line " + index);
    }

    @Override
    public void gap(long offset, long pixel, double bytesLost) {
      events.add("gap of " + bytesLost + " in line " + pixel / 1000);
    }

    @Override
    public void overrun(long offset, long pixel) {
      events.add("overrun at " + offset + ", pixel " + pixel);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 6, 1",
    "WM8199 MUXOP=3, 6, 2",
    "WM8146, 8, 3",
    "WM8152 CDSREF=0, 3, 4",
    "WM8213 TWOCHAN=1, 2, 5",
    "WM8214 OPFORM=1, 4, 6"
  })
  void howTheBytesAreCutMakesNoDifference(String mode, int ratio, long seed) {
    Board board = Board.of(mode);
    Random random = new Random(seed);
    byte[] bytes = board.drive(130_000, ratio).slots();
    for (int lost : new int[] {1, 512, 510, 3, 1024, 512}) {
      bytes = without(bytes, random.nextInt(bytes.length - lost), lost);
    }
    Feed whole = new Feed(board, 1000);
    whole.decoder.accept(ByteBuffer.wrap(bytes));
    whole.decoder.finish();
    int[] codes = whole.codes.build().toArray();
    assertThat(whole.events).contains("line 128").anyMatch(event -> event.startsWith("gap"));
    for (int longest : new int[] {3, 700, 200_000}) {
      Feed cut = new Feed(board, 1000);
      for (int at = 0; at < bytes.length; ) {
        int count = Math.min(bytes.length - at, random.nextInt(longest));
        cut.decoder.accept(ByteBuffer.wrap(bytes, at, count).asReadOnlyBuffer());
        at += count;
      }
      cut.decoder.finish();
      assertThat(Arrays.mismatch(cut.codes.build().toArray(), codes)).isNegative();
      assertThat(cut.events).isEqualTo(whole.events);
      assertThat(cut.tally.result()).isEqualTo(whole.tally.result());
    }
  }

  @Test
  void aGapComesBetweenItsLines() {
    Board board = Board.of("WM8199");
    Feed feed = new Feed(board, 1000);
    feed.decoder.accept(ByteBuffer.wrap(without(board.drive(3500, 6).words(), 9000, 512)));
    feed.decoder.finish();
    assertThat(feed.events).containsExactly("line 0", "gap of 2.0 in line 1", "line 1", "line 2");
  }

  @Test
  void pixelsComeOutBeforeTheEnd() {
    Board board = Board.of("WM8199");
    Feed feed = new Feed(board, 1000);
    feed.decoder.accept(ByteBuffer.wrap(board.drive(100_000, 6).words()));
    assertThat(feed.events).contains("line 70");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 510, 512, 1024})
  void afterAnOverrunThePixelsAreAlignedAfresh(int lost) {
    Board board = Board.of("WM8199");
    Sensor flat = Sensor.ccd().withPixels(4000).withDarkPixels(0).withShading(0);
    for (BusCapture bus :
        List.of(
            board.drive(4000, 6),
            board.simulated().signalPath().drive(flat.white(Sensor.ALL), 6))) {
      Feed feed = new Feed(board, 0);
      feed.decoder.accept(ByteBuffer.wrap(bus.words(), 0, 12_003));
      feed.decoder.overrun();
      feed.decoder.accept(ByteBuffer.wrap(bus.words(), 12_003 + lost, 11_997 - lost));
      feed.decoder.finish();
      int resumed = (12_003 + lost + 5) / 6;
      assertThat(feed.codes.build().toArray())
          .hasSize(3 * (2000 + 4000 - resumed))
          .startsWith(Arrays.copyOf(bus.codes(), 6000))
          .endsWith(Arrays.copyOfRange(bus.codes(), 3 * resumed, 12_000));
      assertThat(feed.events).containsExactly("overrun at 12003, pixel 2000");
      assertThat(feed.tally.result().warnings()).anyMatch(text -> text.contains("lost data"));
    }
  }

  @Test
  void overrunsMayComeAfterAnyFewBytes() {
    Board board = Board.of("WM8199");
    byte[] bytes = board.drive(100, 6).words();
    Feed feed = new Feed(board, 0);
    for (int count = 0; count < 300; count++) {
      feed.decoder.accept(ByteBuffer.wrap(bytes, 0, count));
      feed.decoder.overrun();
    }
    feed.decoder.finish();
    assertThat(feed.events).hasSize(300);
    assertThat(feed.tally.result().warnings()).hasSizeLessThan(25);
    assertThatThrownBy(feed.decoder::overrun).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aLogicCaptureGivesLineEventsToo() throws IOException {
    Board board = Board.of("WM8199");
    Path vcd = folder.resolve("bus.vcd");
    try (Writer out = Files.newBufferedWriter(vcd)) {
      board.drive(250, 6).writeVcd(out, 1e6);
    }
    Feed listener = new Feed(board, 0);
    Board.decode(board.decoder().withWidth(100).withListener(listener), vcd);
    assertThat(listener.events).containsExactly("line 0", "line 1");
  }

  @Test
  void aStartInAStreamIsPastTheEndOnlyIfItIs() {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(20_000, 6);
    assertThat(decode(board.decoder().withStart(90_000), bus.words()).codes())
        .isEqualTo(Arrays.copyOfRange(bus.codes(), 45_000, 60_000));
    assertThatThrownBy(() -> decode(board.decoder().withStart(120_000), bus.words()))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining("past the end of bus, which has 120000 bytes");
  }

  @Test
  void textAndPicturesAreNeverRawBytes() throws IOException {
    Decoder decoder = Board.of("WM8199").decoder();
    for (Map.Entry<String, String> file :
        Map.of(
                "30030\n30031\n".repeat(100),
                "is text",
                "75 4e ".repeat(100),
                "is text",
                "Notes on the board, written down at the bench one day.",
                "is text",
                "P5\n2 1\n65535\n\1\2\3\4",
                "is a PGM or PPM picture",
                "\u001F\u008B\b\0\0\0\0\0",
                "is compressed")
            .entrySet()) {
      byte[] bytes = file.getKey().getBytes(StandardCharsets.ISO_8859_1);
      Path path = Files.write(folder.resolve("bus.bin"), bytes);
      assertThat(Decoder.isCapture(path, Map.of())).isFalse();
      assertThatThrownBy(() -> Board.decode(decoder, path)).hasMessageContaining(file.getValue());
    }
  }
}
