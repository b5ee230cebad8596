package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.simulator.Sensor;

/** A mock as its own pixel source. */
record MockPixels(MockTransport mock, boolean switchesLight) implements PixelSource {
  @Override
  public void read(LineRequest request, LineListener listener) {
    for (long sequence = 0; sequence < request.lines() && listener.wantsMore(); sequence++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.");
      }
      PixelLine line =
          mock.capture(request.light(), request.colour(), sensor -> fitted(sensor, request));
      listener.line(sequence, line.codes(), line.columns());
    }
  }

  private static Sensor fitted(Sensor sensor, LineRequest request) {
    int pixels = request.pixels().orElse(sensor.pixels());
    int dark =
        request
            .sensor()
            .map(layout -> layout.picture().first())
            .orElse(Math.min(sensor.darkPixels(), pixels / 2));
    return request.pixels().isEmpty()
        ? sensor
        : sensor.withPixels(pixels).withDarkPixels(Math.min(dark, pixels - 1));
  }

  @Override
  public boolean marksLines() {
    return true;
  }
}
