package dev.wmafe.imaging.internal.files;

import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Vector;

/** A 16-bit picture whose rows stay in a file until an image writer asks for them. */
final class SpooledImage implements RenderedImage {
  private final FileChannel codes;
  private final int width;
  private final int height;
  private final int columns;
  private final int shift;
  private final ColorModel colours;

  /**
   * {@code codes} is a .npy file; each is shifted left by {@code shift}. With two columns, blue is
   * 0.
   */
  SpooledImage(FileChannel codes, int width, int height, int columns, int shift) {
    this.codes = codes;
    this.width = width;
    this.height = height;
    this.columns = columns;
    this.shift = shift;
    ColorSpace space =
        ColorSpace.getInstance(columns > 1 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY);
    colours =
        new ComponentColorModel(space, false, false, Transparency.OPAQUE, DataBuffer.TYPE_USHORT);
  }

  @Override
  public Raster getData(Rectangle area) {
    WritableRaster rows =
        Raster.createWritableRaster(
            colours.createCompatibleSampleModel(width, area.height), new Point(0, area.y));
    short[] samples = ((DataBufferUShort) rows.getDataBuffer()).getData();
    int channels = colours.getNumComponents();
    int pixels = samples.length / channels;
    ByteBuffer bytes = ByteBuffer.allocate(2 * pixels * columns).order(ByteOrder.LITTLE_ENDIAN);
    long start = Npy.HEADER + 2L * area.y * width * columns;
    try {
      while (bytes.hasRemaining()) {
        if (codes.read(bytes, start + bytes.position()) < 0) {
          throw new EOFException("the picture has no row " + area.y);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int pixel = 0, at = 0; pixel < pixels; pixel++) {
      for (int column = 0; column < columns; column++, at += 2) {
        samples[pixel * channels + column] = (short) (bytes.getShort(at) << shift);
      }
    }
    return rows;
  }

  @Override
  public Raster getData() {
    return getData(new Rectangle(width, height));
  }

  @Override
  public Raster getTile(int column, int row) {
    return getData(new Rectangle(0, row, width, 1));
  }

  @Override
  public WritableRaster copyData(WritableRaster into) {
    into.setRect(getData(into.getBounds()));
    return into;
  }

  @Override
  public ColorModel getColorModel() {
    return colours;
  }

  @Override
  public SampleModel getSampleModel() {
    return colours.createCompatibleSampleModel(width, 1);
  }

  @Override
  @SuppressWarnings("JdkObsolete") // the interface's choice
  public Vector<RenderedImage> getSources() {
    return new Vector<>();
  }

  @Override
  public Object getProperty(String name) {
    return Image.UndefinedProperty;
  }

  @Override
  public String[] getPropertyNames() {
    return new String[0];
  }

  @Override
  public int getWidth() {
    return width;
  }

  @Override
  public int getHeight() {
    return height;
  }

  @Override
  public int getTileWidth() {
    return width;
  }

  @Override
  public int getTileHeight() {
    return 1;
  }

  @Override
  public int getNumXTiles() {
    return 1;
  }

  @Override
  public int getNumYTiles() {
    return height;
  }

  @Override
  public int getMinX() {
    return 0;
  }

  @Override
  public int getMinY() {
    return 0;
  }

  @Override
  public int getMinTileX() {
    return 0;
  }

  @Override
  public int getMinTileY() {
    return 0;
  }

  @Override
  public int getTileGridXOffset() {
    return 0;
  }

  @Override
  public int getTileGridYOffset() {
    return 0;
  }
}
