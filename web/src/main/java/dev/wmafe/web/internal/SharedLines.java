package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;

/** Lets the live plots and a calibration use one source of lines, one capture at a time. */
final class SharedLines implements LineSource {
  private final LineSource source;
  private final ReentrantLock inUse = new ReentrantLock(true);

  SharedLines(LineSource source) {
    this.source = source;
  }

  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    try {
      inUse.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.", e);
    }
    try {
      return source.capture(light, colour);
    } finally {
      inUse.unlock();
    }
  }
}
