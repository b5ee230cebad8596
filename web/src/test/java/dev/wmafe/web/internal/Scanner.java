package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Sensor;
import java.awt.image.BufferedImage;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntBinaryOperator;
import java.util.function.LongPredicate;

/** A rig's sensor as a stream of lines. It is lit while the bridge drives D6 high. */
final class Scanner implements PixelSource {
  static final int WIDTH = 256;

  /** What the sensor moves over, from its top in each reading. Without one it sees white. */
  volatile BufferedImage scene;

  /** The lines of each reading that are lost. */
  volatile LongPredicate loses = line -> false;

  /** A reading ends after so many lines, as a slow source's does. */
  volatile int linesInAReading = 48;

  volatile boolean live = true;

  /** How many lines it has delivered. */
  final AtomicLong delivered = new AtomicLong();

  private final Rig rig;

  Scanner(Rig rig) {
    this.rig = rig;
  }

  /** A scene with this grey, from 0 to 255, at each pixel of each line. */
  static BufferedImage grey(IntBinaryOperator level) {
    BufferedImage scene = new BufferedImage(WIDTH, 64, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < scene.getHeight(); y++) {
      for (int x = 0; x < WIDTH; x++) {
        scene.setRGB(x, y, level.applyAsInt(x, y) * 0x010101);
      }
    }
    return scene;
  }

  @Override
  public void read(LineRequest request, LineListener listener) {
    for (int line = 0;
        line < Math.min(request.lines(), linesInAReading) && listener.wantsMore();
        line++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.");
      }
      if (loses.test(line)) {
        listener.lost(line, OptionalLong.of(1), "The test dropped it.");
      } else {
        int row = line;
        PixelLine codes = rig.convert(() -> expose(row));
        listener.line(line, codes.codes(), codes.columns());
        delivered.incrementAndGet();
      }
    }
  }

  private InputLine expose(int row) {
    Sensor sensor = rig.sensor.withPixels(WIDTH);
    BufferedImage seen = scene;
    if (!rig.driven(6).orElse(false)) {
      return sensor.dark();
    }
    return seen == null
        ? sensor.white(Sensor.ALL)
        : sensor.scan(seen, row % seen.getHeight(), Sensor.ALL);
  }

  @Override
  public boolean marksLines() {
    return true;
  }

  @Override
  public boolean isLive() {
    return live;
  }
}
