package dev.wmafe.imaging.shared;

import dev.wmafe.imaging.PixelSink;

/** A sink that is told how long a file's lines are, before its pixels, if the file says. */
public interface ShapedSink extends PixelSink {
  void lineLength(long pixels);
}
