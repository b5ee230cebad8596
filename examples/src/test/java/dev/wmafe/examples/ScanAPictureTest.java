package dev.wmafe.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ScanAPictureTest {
  @Test
  void theScanIsThePicture() throws IOException {
    Path original = Path.of("src/main/resources/test-card.png");
    Path folder = Files.createDirectories(Path.of("target/scan"));
    ScanAPicture.main(new String[] {original.toString(), folder.toString()});

    BufferedImage picture = ImageIO.read(original.toFile());
    Raster scan = ImageIO.read(folder.resolve("scan.png").toFile()).getRaster();
    assertThat(scan.getHeight()).isEqualTo(picture.getHeight());
    double worst = 0;
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        for (int band = 0; band < 3; band++) {
          double scanned =
              (scan.getSample(ScanAPicture.DARK_PIXELS + x, y, band) - 2000) * 255.0 / 58_000;
          worst =
              Math.max(worst, Math.abs(scanned - (picture.getRGB(x, y) >> (16 - 8 * band) & 0xFF)));
        }
      }
    }
    // The sensor's shading of 2% is five of these 255 levels; a gain step and noise add two.
    assertThat(worst).isLessThan(7);
  }
}
