package dev.wmafe.examples;

import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.Plots;
import dev.wmafe.imaging.Targets;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/**
 * Calibrates a simulated WM8199 board, scans a picture through its pixel bus, and decodes the bytes
 * into a 16-bit PNG. The arguments are the picture, and a folder for the results.
 */
public final class ScanAPicture {
  /** The masked pixels that start each line, and so make a black strip down the scan's left. */
  public static final int DARK_PIXELS = 32;

  private static final int MCLK_PER_PIXEL = 6;

  private ScanAPicture() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    BufferedImage picture = ImageIO.read(Path.of(args[0]).toFile());
    Path folder = Path.of(args[1]);
    int width = DARK_PIXELS + picture.getWidth();
    Sensor ccd = Sensor.ccd().withPixels(width).withDarkPixels(DARK_PIXELS).withShading(0.02);

    MockTransport mock = MockTransport.create();
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock)) {
      mock.setSensor(ccd);
      mock.setPart(Part.typical(42));
      Calibrated<Wm8199> calibrated =
          Calibration.to(new Targets(2000, 60_000))
              .withDarkPixels(0, DARK_PIXELS - 1)
              .run(afe, mock);
      Plots.beforeAndAfter(calibrated, folder.resolve("calibration.png"));

      // What an FPGA would pass on: one byte for each MCLK period.
      Path bus = folder.resolve("bus.bin");
      try (OutputStream fifo = Files.newOutputStream(bus)) {
        for (int row = 0; row < picture.getHeight(); row++) {
          fifo.write(
              mock.board()
                  .signalPath()
                  .drive(ccd.scan(picture, row, Sensor.ALL), MCLK_PER_PIXEL)
                  .slots());
        }
      }

      Decoded scan =
          Decoder.of(afe.snapshot(), Clocks.UNKNOWN)
              .withWidth(width)
              .decode(bus, folder.resolve("scan.png"));
      System.out.println(
          "Calibrated in "
              + calibrated.captures()
              + " captures, and scanned "
              + scan.pixels()
              + " pixels.");
      scan.warnings().forEach(System.out::println);
    }
  }
}
