package dev.wmafe.examples.spi;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Sends each frame as two bytes. The chip keeps the last 14 bits, so the padding goes in front. */
final class SpiTransport implements Transport {
  /** How long the controller needs SDO steady before it samples. Take it from its datasheet. */
  private static final double INPUT_SETUP_NANOS = 10;

  private final SpiBus bus;

  SpiTransport(SpiBus bus) {
    this.bus = bus;
  }

  @Override
  public void prepare(SerialTiming timing) {
    Frequency limit = timing.fastestReadBack(INPUT_SETUP_NANOS);
    if (bus.rate().hertz() > limit.hertz()) {
      throw AfeException.invalid(
          "SCK runs at %s, and the %s allows %s. Slow the SPI device down."
              .formatted(bus.rate(), timing.chip(), limit));
    }
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    IntStream.Builder words = IntStream.builder();
    try {
      for (Frame frame : frames) {
        bus.write(new byte[] {(byte) (frame.bits() >> 8), (byte) frame.bits()});
        bus.setSen(true);
        bus.setSen(false);
        if (frame instanceof Frame.Read) {
          words.add(bus.read());
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return words.build().toArray();
  }

  @Override
  public void close() {
    try {
      bus.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static AfeException failure(IOException cause) {
    return new AfeException(AfeException.Kind.BRIDGE, "The SPI bus failed: " + cause, cause);
  }
}
