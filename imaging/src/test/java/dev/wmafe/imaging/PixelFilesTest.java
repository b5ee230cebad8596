package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.BusCapture;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the decoder writes, and the statistics read back. */
class PixelFilesTest {
  private final Board board = Board.of("WM8199");
  private final BusCapture bus = board.drive(1005, 6);
  @TempDir Path folder;
  private Path capture;

  @BeforeEach
  void capture() throws IOException {
    capture = Files.write(folder.resolve("bus.bin"), bus.words());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.tif", "a.TIFF"})
  void picturesHoldWholeLinesOfSixteenBits(String name) throws IOException {
    Decoded decoded =
        board.decoder().withWidth(100).withSkip(2).decode(capture, folder.resolve(name));
    Raster picture = ImageIO.read(folder.resolve(name).toFile()).getRaster();
    assertThat(picture.getPixels(0, 0, 100, 10, (int[]) null))
        .isEqualTo(Arrays.copyOfRange(bus.codes(), 6, 3006));
    assertThat(decoded.warnings()).singleElement().asString().contains("only 3 pixels");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void twelveBitLinesAreMergedAndScaledToSixteen() throws IOException {
    Files.write(
        capture, HexFormat.of().parseHex("0010" + "0020" + "0102" + "0202" + "1004" + "2004"));
    Board.of("WM8146 MONO=1")
        .decoder()
        .withStart(0)
        .withLayout(RawLayout.WORDS)
        .withWidth(2)
        .withMergedLines()
        .decode(capture, folder.resolve("a.png"));
    assertThat(
            ImageIO.read(folder.resolve("a.png").toFile())
                .getRaster()
                .getPixels(0, 0, 2, 1, (int[]) null))
        .containsExactly(0x10, 0x100, 0x1000, 0x20, 0x200, 0x2000);
  }

  @Test
  void numpyReadsTheArrayAndTheCsvAlike() {
    Prerequisites.require(
        Prerequisites.succeeds("/usr/bin/python3", "-c", "import numpy"), "python3-numpy");
    board.decoder().withWidth(5).decode(capture, folder.resolve("a.npy"));
    board.decoder().decode(capture, folder.resolve("a.csv"));
    String check =
        """
        import numpy, os, sys
        os.chdir(sys.argv[1])
        array = numpy.load('a.npy')
        assert array.shape == (201, 5, 3) and array.sum() == int(sys.argv[2])
        assert open('a.csv').readline() == 'red,green,blue\\n'
        assert (numpy.loadtxt('a.csv', delimiter=',', skiprows=1) == array.reshape(-1, 3)).all()
        numpy.save('b.npy', array[:, :, 0].copy())
        """;
    assertThat(
            Prerequisites.succeeds(
                "/usr/bin/python3",
                "-c",
                check,
                folder.toString(),
                "" + Arrays.stream(bus.codes()).sum()))
        .isTrue();
    Statistics statistics = new Statistics(0xFFFF);
    statistics.read(folder.resolve("b.npy"), done -> {});
    assertThat(statistics.firstLine(2).column(0)).containsExactly(bus.codes()[0], bus.codes()[3]);
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, Give Decoder.withWidth()",
    "a.jpg, End it in .csv",
    "bus.bin, capture itself"
  })
  void badOutputsAreRefused(String name, String message) {
    assertThatThrownBy(() -> board.decoder().decode(capture, folder.resolve(name)))
        .hasMessageContaining(message);
    assertThat(capture).hasBinaryContent(bus.words());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,10,4095\n2,10,4095\n4,40,5",
        "# by NumPy\npixel,red,green,blue\n0,0.0,1.000e+01,4.095e+03\n1,2,10,4095\n2,4,40,5",
        "\uFEFFLine 7\r\nB;G;R;\r\n\"4095\";10;0;\r\n\r\n4095; 10; 2;\r\n5;40;4;\r\n"
      })
  void figuresWorkedByHand(String csv) throws IOException {
    Statistics statistics = new Statistics(4095);
    statistics.read(Files.writeString(folder.resolve("a.csv"), csv), done -> {});
    assertThat(statistics.figures(0))
        .isEqualTo(new Statistics.Figures(2, Math.sqrt(8 / 3.0), 0, 0, 4, 1, 0));
    assertThat(statistics.figures(2).clippedHigh()).isEqualTo(2);
  }

  @Test
  void noiseLeavesOutShadingEdgesAndOddAndEvenPixels() {
    Random random = new Random(2);
    int[] codes =
        IntStream.range(0, 20_000)
            .map(
                i ->
                    (int)
                        Math.round(
                            5000
                                + i % 1000 * 40
                                + i % 2 * 200
                                + i / 100 % 2 * 9000
                                + 12 * random.nextGaussian()))
            .toArray();
    Statistics statistics = new Statistics(0xFFFF);
    statistics.accept(codes, codes.length, 1);
    assertThat(statistics.figures(0).noise()).isCloseTo(12, within(0.4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3~4,5|:2: this row has 2",
        "1~x|:2: 'x' is not a code",
        "1~70000|is not a code",
        "-1~2|:1:",
        "#DIV/0!~2|:1:",
        "1.55e+01|is not a code",
        "red~|has no pixels"
      })
  void aRowThatCannotBeReadIsAnError(String csv, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), csv.replace('~', '\n'));
    assertThatThrownBy(() -> new Statistics(0xFFFF).read(file, done -> {}))
        .hasMessageContaining(message);
  }
}
