package dev.wmafe.examples.spi;

import dev.wmafe.Frequency;
import java.io.Closeable;
import java.io.IOException;

/**
 * An SPI controller in mode 0, most significant bit first, and one more output for SEN. The
 * controller's chip select is not wired: SEN is a pulse after the frame. Each call must let at
 * least 100 ns pass after its last edge, as a system call does.
 */
interface SpiBus extends Closeable {
  /** The rate of SCK. */
  Frequency rate();

  void write(byte[] bytes) throws IOException;

  /** Gives eight clocks, and returns what came in, from 0 to 255. */
  int read() throws IOException;

  void setSen(boolean high) throws IOException;
}
