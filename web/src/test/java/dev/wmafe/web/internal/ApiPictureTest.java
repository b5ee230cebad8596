package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Colour;
import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.web.shared.BenchServer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The live picture, from a chip that is bypassed so that every code is known. */
class ApiPictureTest {
  private static final int PIXELS = 64;
  private static final String WHITE = "{'light': 'white'}";

  private final MockTransport mock = MockTransport.create();
  private final Board board = Board.opening(() -> mock);
  private volatile IntUnaryOperator lit = pixel -> 1000 + pixel;
  private volatile int pixels = PIXELS;
  private final BenchServer server =
      new BenchServer(board, Wm8199.CHIP, Optional.of(this::capture), 0);
  private final Client api = new Client(server);

  private PixelLine capture(Light light, Optional<Colour> colour) {
    return PixelLine.of(
        3,
        IntStream.range(0, 3 * pixels)
            .map(i -> light == Light.DARK ? 1000 : lit.applyAsInt(i / 3))
            .toArray());
  }

  @AfterEach
  void stop() {
    server.close();
    board.close();
  }

  private static int code(Client.Answer picture, int line, int pixel) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(picture.at("codes")))
        .getChar(6 * (line * Integer.parseInt(picture.at("pixels")) + pixel));
  }

  private static int lastLine(Client.Answer picture) {
    return Integer.parseInt(picture.at("lines")) - 1;
  }

  private static void take(Client client, String light) {
    String job =
        "jobs/"
            + client.ok("POST jobs", "{'kind': 'reference', 'light': '" + light + "'}").at("id");
    Client.until("it is taken", () -> client.get(job).at("status").equals("succeeded"));
  }

  @Test
  void itKeepsTheNewestLinesAndStartsAgainWithOtherRegistersOrLight() {
    api.send("GET picture.png", "").problem(400, "invalid");
    Client.until("it is full", () -> lastLine(api.ok("POST picture", WHITE)) == 383);
    assertThat(code(api.get("picture"), 383, 63)).isEqualTo(1063);
    assertThat(lastLine(api.ok("POST picture", WHITE))).isEqualTo(383);
    api.ok("PATCH fields", "{'PGA_RED': 9}");
    assertThat(api.get("picture").at("current")).isEqualTo("false");
    lit = pixel -> 7;
    assertThat(code(api.ok("POST picture", WHITE), 0, 63)).isEqualTo(7);
    assertThat(code(api.ok("POST picture", "{'light': 'dark'}"), 0, 63)).isEqualTo(1000);
  }

  /** Of the 62 pairs two apart, 14 span one of the seven edges of a bar 8 pixels wide. */
  @Test
  void focusIsTheRmsStepAndIgnoresAnOddEvenPattern() {
    lit = pixel -> pixel / 8 % 2 * 65_535;
    assertThat(Double.valueOf(api.ok("POST picture", WHITE).at("focus")))
        .isCloseTo(100 * Math.sqrt(14.0 / 62), within(1e-9));
    lit = pixel -> pixel % 2 * 5000;
    assertThat(Double.valueOf(api.ok("POST picture", WHITE).at("focus"))).isZero();
  }

  @Test
  void referencesServeOnlyAtTheRegistersThatTheyWereTakenAt() {
    lit = pixel -> 41_000 + 100 * pixel;
    take(api, "dark");
    assertThat(api.ok("POST picture?flat=true", WHITE).at("why_not_flat"))
        .startsWith("No white reference");
    take(api, "white");
    lit = pixel -> 21_000 + 50 * pixel;
    Client.Answer flat = api.ok("POST picture?flat=true", WHITE);
    assertThat(List.of(code(flat, lastLine(flat), 0), code(flat, lastLine(flat), 63)))
        .containsOnly(56_320 / 2);
    api.ok("PATCH fields", "{'PGA_RED': 9}");
    Client.Answer raw = api.ok("POST picture?flat=true", WHITE);
    assertThat(List.of(raw.at("flat"), "" + code(raw, 0, 0))).containsExactly("false", "21000");
    assertThat(api.send("GET picture.png?flat=true", "").problem(400, "invalid"))
        .contains("Take both");
    api.ok("POST undo", "");
    assertThat(api.ok("POST picture?flat=true", WHITE).at("flat")).isEqualTo("true");
  }

  @Test
  void aLineThatNoBrowserCanDrawIsRefused() {
    pixels = 32_768;
    assertThat(api.send("POST picture", WHITE).problem(400, "invalid")).contains("32,767");
  }

  @Test
  void aLostLineIsMarkedInEachRowThatHasOneOfItsColours(@TempDir Path folder) {
    try (Rig rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.STREAM)) {
      Client client = new Client(rig.server);
      client.ok(
          "PUT profile",
          "chip = 'WM8199'\n[sensor]\npixels = 256\npicture = '32-255'\nrow_spacing = 2");
      take(client, "dark");
      take(client, "white");
      rig.scanner.linesInAReading = 8;
      rig.scanner.loses = line -> line == 5;
      assertThat(client.ok("POST picture", WHITE).at("lost")).isEqualTo("[5]");
      rig.scanner.loses = line -> false;
      assertThat(client.ok("POST picture", WHITE).at("pauses")).isEqualTo("[8]");
      Client.Answer flat = client.get("picture?flat=true");
      assertThat(List.of(flat.at("lines"), flat.at("first_pixel"), flat.at("lost")))
          .containsExactly("12", "32", "[1,3,5]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 48, 128})
  void linesOfAnotherLengthAreNotFlattened(int length) {
    lit = pixel -> 41_000;
    take(api, "dark");
    take(api, "white");
    pixels = length;
    Client.Answer raw = api.ok("POST picture?flat=true", WHITE);
    assertThat(List.of(raw.at("flat"), raw.at("pixels"))).containsExactly("false", "" + length);
    assertThat(raw.at("why_not_flat")).contains("has 64 pixels, and the lines " + length);
  }

  @Test
  void oneClientsPictureIsNotChangedByAnother() {
    api.ok("POST picture?owner=a", WHITE);
    api.ok("POST picture?owner=b", "{'light': 'dark'}");
    assertThat(code(api.get("picture?owner=a"), 0, 63)).isEqualTo(1063);
  }
}
