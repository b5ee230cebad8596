package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small captures in the layouts of other people's tools. */
class LogicCasesTest {
  private static final List<Frame> WRITES =
      List.of(new Frame.Write(0x01, 0x07), new Frame.Write(0x28, 0x9B));

  private static Path file(String name) {
    try {
      return Path.of(
          Objects.requireNonNull(LogicCasesTest.class.getResource("logic/" + name)).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static List<Frame> frames(String name, Map<String, String> channels) {
    return SerialCapture.read(file(name), channels).orElseThrow().frames();
  }

  private static Map<String, String> serial(String prefix) {
    return Map.of("SCK", prefix + "sck", "SDI", prefix + "sdi", "SEN", prefix + "sen");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ila-radix-row.csv", "fractional-time.vcd"})
  void theWritesComeFromAFileAndFromAStream(String name) throws IOException {
    assertThat(frames(name, Map.of())).isEqualTo(WRITES);
    try (InputStream in = Files.newInputStream(file(name))) {
      assertThat(SerialCapture.read("-", in, Map.of()).orElseThrow().frames()).isEqualTo(WRITES);
    }
  }

  @Test
  void twoScopesAreBothNamed() {
    assertThatThrownBy(() -> frames("two-scopes.vcd", Map.of()))
        .hasMessageContainingAll("2 channels called", "'tb.front.s", "'tb.back.s");
    for (String scope : List.of("tb.back.", "back.", "TB/BACK/")) {
      assertThat(frames("two-scopes.vcd", serial(scope)))
          .containsExactly(new Frame.Write(0x01, 0x03), new Frame.Write(0x28, 0x4C));
    }
  }

  @Test
  void longNamesCanBeToldApartAndTyped() {
    assertThatThrownBy(() -> frames("long-names.vcd", Map.of()))
        .hasMessageContainingAll(
            "'serial_port_sck', 'serial_port_sdi', 'serial_port_sen'",
            Term.CHANNELS + " SCK=serial_port_sck,SDI=serial_port_sdi,SEN=serial_port_sen ");
    assertThat(frames("long-names.vcd", serial("serial_port_"))).isEqualTo(WRITES);
  }

  @Test
  void unnamedChannelsAreListed() {
    assertThat(Decoder.isCapture(file("unnamed-channels.csv"), Map.of())).isTrue();
    assertThatThrownBy(() -> frames("unnamed-channels.csv", Map.of()))
        .hasMessageContainingAll(
            "It has 'Channel 0', 'Channel 1', 'Channel 2'.",
            Term.CHANNELS + " SCK=Channel0,SDI=Channel1,SEN=Channel2 ");
    assertThat(
            frames(
                "unnamed-channels.csv",
                Map.of("SCK", "Channel0", "SDI", "Channel1", "SEN", "Channel 2")))
        .isEqualTo(WRITES);
  }

  @Test
  void aBusInOneColumn() {
    int[] pixel = {4660, 22136, 39612};
    assertThat(Board.decode(Board.of("WM8199").decoder(), file("ila-bus-column.csv")).codes())
        .containsExactly(IntStream.range(0, 3 * 36).map(i -> pixel[i % 3]).toArray());
  }

  @Test
  void everyChannelInOneNumber() throws IOException {
    Path capture = file("logic1-hex.csv");
    Decoder decoder = Board.of("WM8199").decoder();
    assertThat(Decoder.isCapture(capture, Map.of())).isTrue();
    assertThatThrownBy(() -> Board.decode(decoder, capture))
        .hasMessageContainingAll(
            "It has 'Data0..15'.", Term.CHANNELS + " MCLK=Data0,VSMP=Data1,OP0..7=Data2..9 ");
    Map<String, String> channels = new HashMap<>(Map.of("MCLK", "Data0", "VSMP", "Data1"));
    IntStream.range(0, 8).forEach(pin -> channels.put("OP" + pin, "Data" + (pin + 2)));
    assertThat(Board.decode(decoder.withChannels(channels), capture).codes())
        .containsExactly(
            Files.readAllLines(file("logic1-hex.expected.csv")).stream()
                .skip(1)
                .flatMap(row -> Arrays.stream(row.split(",")))
                .mapToInt(Integer::parseInt)
                .toArray());
  }
}
