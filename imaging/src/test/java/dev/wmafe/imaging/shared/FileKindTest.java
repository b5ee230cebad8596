package dev.wmafe.imaging.shared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.shared.files.Input;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileKindTest {
  private static FileKind kindOf(byte[] bytes) {
    return FileKind.of(Input.of("capture.bin", new ByteArrayInputStream(bytes)));
  }

  static Stream<String> texts() {
    return Stream.of(
        "mono\n" + "5\n".repeat(40),
        "30006 30010 30002 29998",
        "# Строка с датчика, лампа включена\n300\n301\n",
        "Notes on the board.\nThe lamp is on D6, and the supply on D7.\n",
        "75 30 75 32 75 2F\n".repeat(20));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textIsTextWhateverItsName(String text) {
    assertThat(kindOf(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(FileKind.TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff", "jpeg", "gif", "bmp"})
  void aPictureIsNeverRawBytes(String format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB), format, file);
    assertThat(kindOf(file.toByteArray()).description()).contains(format.toUpperCase(Locale.ROOT));
  }

  @Test
  void aQuietLineIsRawBytesAtEveryLevel() {
    SplittableRandom random = new SplittableRandom(1);
    for (int level = 100; level < 65_400; level += 13) {
      ByteBuffer line = ByteBuffer.allocate(1000);
      while (line.hasRemaining()) {
        line.putShort((short) (level + Math.round(5 * random.nextGaussian())));
      }
      assertThat(kindOf(line.array())).as("at %d", level).isEqualTo(FileKind.BYTES);
    }
  }
}
