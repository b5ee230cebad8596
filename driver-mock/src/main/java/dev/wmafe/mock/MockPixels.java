package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.simulator.Sensor;

/** A mock as its own pixel source. */
record MockPixels(MockTransport mock, Optics optics) implements PixelSource {
  /** In whites. A well is full at 1.25. */
  private static final double BRIGHTEST = 1.5;

  @Override
  public void read(LineRequest request, LineListener listener) {
    for (long sequence = 0; sequence < request.lines() && listener.wantsMore(); sequence++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.");
      }
      PixelLine line =
          mock.capture(
              request.light(), request.colour(), sensor -> lit(fitted(sensor, request), request));
      listener.line(sequence, line.codes(), line.columns());
    }
  }

  private static Sensor fitted(Sensor sensor, LineRequest request) {
    if (request.sensor().isPresent()) {
      SensorLayout layout = request.sensor().get();
      return sensor
          .withPixels(layout.pixels())
          .withDarkPixels(layout.picture().first())
          .withRowSpacing(layout.rowSpacing());
    }
    int pixels = request.pixels().orElse(sensor.pixels());
    // An even field reaches every pixel, unless a layout says that some are masked.
    int dark =
        request.brightness().isPresent()
            ? 0
            : request.pixels().isEmpty()
                ? sensor.darkPixels()
                : Math.min(sensor.darkPixels(), pixels / 2);
    return sensor.withPixels(pixels).withDarkPixels(dark);
  }

  private Sensor lit(Sensor sensor, LineRequest request) {
    return request.brightness().isEmpty()
        ? sensor
        : optics
            .forMeasuring(sensor)
            .withShading(0)
            .withLamp(BRIGHTEST * request.brightness().getAsDouble());
  }

  @Override
  public boolean switchesLight() {
    return optics.obeysRequests();
  }

  @Override
  public boolean dimsLight() {
    return true;
  }

  @Override
  public boolean marksLines() {
    return true;
  }
}
