package dev.wmafe.mock;

import java.awt.image.BufferedImage;

/** What a mock scans with {@code scene=chart}: colour bars, grey steps, and rings on plain grey. */
final class TestChart {
  private static final int WIDTH = 1024;
  private static final int HEIGHT = 384;
  private static final int MARGIN = 32;
  private static final int[] BARS = {
    0xE0E0E0, 0xE0E020, 0x20E0E0, 0x20E020, 0xE020E0, 0xE02020, 0x2020E0, 0x202020
  };

  static final BufferedImage PICTURE = draw();

  private TestChart() {}

  private static BufferedImage draw() {
    BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        picture.setRGB(x, y, colourAt(x, y));
      }
    }
    return picture;
  }

  private static int colourAt(int x, int y) {
    int across = x - MARGIN;
    int inner = WIDTH - 2 * MARGIN;
    if (across >= 0 && across < inner && y >= MARGIN && y < 160) {
      return y < 104 ? BARS[across * BARS.length / inner] : grey(across * 16 / inner * 17);
    }
    double fromARing = Math.hypot(x % 256 - 128, y - 260);
    return fromARing < 72 ? grey((int) fromARing / 12 % 2 * 240) : grey(170);
  }

  private static int grey(int level) {
    return level * 0x010101;
  }
}
