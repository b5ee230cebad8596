package dev.wmafe.simulator.internal;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;

/** The only code that touches AWT, so that nothing else loads it. */
public final class PictureRow {
  private PictureRow() {}

  /** One row stretched to a number of pixels, from 0 to 1, indexed by colour and then pixel. */
  public static double[][] sample(BufferedImage picture, int row, int pixels) {
    Require.between("the row", row, 0, picture.getHeight() - 1);
    ColorModel model = picture.getColorModel();
    boolean grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    double[][] light = new double[3][pixels];
    for (int pixel = 0; pixel < pixels; pixel++) {
      int x = (int) ((2L * pixel + 1) * picture.getWidth() / (2L * pixels));
      int rgb = grey ? greyValue(picture, x, row) * 0x010101 : picture.getRGB(x, row);
      for (int colour = 0; colour < 3; colour++) {
        light[colour][pixel] = ((rgb >> (16 - 8 * colour)) & 0xFF) / 255.0;
      }
    }
    return light;
  }

  /** Read from the raster, because getRGB would bend a grey picture's values by a gamma curve. */
  private static int greyValue(BufferedImage picture, int x, int y) {
    Object stored = picture.getRaster().getDataElements(x, y, null);
    float level = picture.getColorModel().getNormalizedComponents(stored, null, 0)[0];
    return Math.max(0, Math.min(255, Math.round(255 * level)));
  }
}
