package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Clocks;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pixels of red and green alone, in every file. */
class TwoColumnsTest {
  private static final int[] CODES = {
    0x9001, 0x2002, 0x9103, 0x2104, 0x8005, 0x1F06, 0xF007, 0x0008
  };

  @TempDir Path folder;

  private Path written(String name, int width) throws IOException {
    Path raw =
        Files.write(
            folder.resolve("bus.bin"), HexFormat.of().parseHex("900120029103210480051F06F0070008"));
    Decoder decoder =
        Decoder.of(Board.state("WM8213 TWOCHAN=1"), Clocks.UNKNOWN)
            .withLayout(RawLayout.WORDS)
            .withStart(0);
    Path out = folder.resolve(name);
    (width == 0 ? decoder : decoder.withWidth(width)).decode(raw, out);
    return out;
  }

  private static ReadPixels fromTwoChannels(String text) {
    return new ReadPixels(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), true, 0xFFFF);
  }

  @ParameterizedTest
  @CsvSource({"a.csv, 0", "a.npy, 0", "a.npy, 2", "a.npy, 4", "a.png, 2", "a.tiff, 2"})
  void whatIsWrittenIsReadBack(String name, int width) throws IOException {
    byte[] bytes = Files.readAllBytes(written(name, width));
    for (ReadPixels read :
        List.of(new ReadPixels(bytes, true, 0xFFFF), ReadPixels.of(bytes, "1", "2"))) {
      assertThat(read.codes).isEqualTo(CODES);
      assertThat(read.columns).isEqualTo(2);
    }
  }

  @Test
  void theFilesSayWhatTheyHold() throws IOException {
    assertThat(written("a.csv", 0)).content().startsWith("red,green\n36865,8194\n");
    assertThat(Files.readString(written("a.npy", 4), StandardCharsets.ISO_8859_1))
        .contains("(1, 4, 2)");
    Raster picture = ImageIO.read(written("a.png", 2).toFile()).getRaster();
    assertThat(picture.getPixel(0, 1, new int[3])).containsExactly(0x8005, 0x1F06, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "900,200~910,190~905,220",
        "0,900,200~1,910,190~2,905,220",
        "ch1,ch2~900,200~910,190~905,220",
        "green,index,red~200,0,900~190,1,910~220,2,905",
        "red,green,blue~900,200,0~910,190,0~905,220,0"
      })
  void theStateSettlesATable(String table) {
    assertThat(fromTwoChannels(table).codes).containsExactly(900, 200, 910, 190, 905, 220);
    assertThat(fromTwoChannels(table).columns).isEqualTo(2);
  }

  @Test
  void twoLongRowsAreTheTwoColours() {
    ReadPixels read = fromTwoChannels("900,901,".repeat(10) + "9~" + "200,207,".repeat(10) + "2");
    assertThat(read.codes).startsWith(900, 200, 901, 207).hasSize(42);
    assertThat(read.notes).contains("red and green");
  }

  @Test
  void anIndexIsNeverTakenForRed() {
    String indexed = "0,900~1,910~2,905~3,907";
    assertThat(ReadPixels.of(indexed).codes).containsExactly(900, 910, 905, 907);
    assertThatThrownBy(() -> fromTwoChannels(indexed)).hasMessageContaining("as an index does");
    assertThatThrownBy(() -> ReadPixels.of("900,20~910,19~905,22"))
        .hasMessageContaining("two in the order red, green, such as 1,2");
  }

  @Test
  void aHeaderNeedsNoStateAndBothColoursArePlotted() throws IOException {
    Statistics statistics = new Statistics(0xFFFF);
    assertThat(statistics.read(written("a.csv", 0), List.of(), done -> {})).isEmpty();
    assertThat(statistics.firstLine(4).column(1)).containsExactly(0x2002, 0x2104, 0x1F06, 8);
    assertThat(statistics.figures(0).highest()).isEqualTo(0xF007);
    Path png = folder.resolve("plot.png");
    Plots.lineAndHistogram(statistics, 4, png);
    int[] inks = ImageIO.read(png.toFile()).getRGB(0, 0, 1000, 330, null, 0, 1000);
    assertThat(inks).contains(0xFFD1352B, 0xFF1E9650).doesNotContain(0xFF2563D9);
  }
}
