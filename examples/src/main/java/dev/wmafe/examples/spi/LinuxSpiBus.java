package dev.wmafe.examples.spi;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.wmafe.Frequency;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Linux's spidev through plain reads and writes, and SEN through the {@code value} file of a GPIO
 * that is an output. Java 17 cannot make an ioctl, so the mode and rate are the device tree's. This
 * has not run on hardware.
 */
final class LinuxSpiBus implements SpiBus {
  private final Path senValue;
  private final Frequency rate;
  private final FileChannel spidev;

  LinuxSpiBus(Path device, Path senValue, Frequency rate) throws IOException {
    this.senValue = senValue;
    this.rate = rate;
    setSen(false);
    spidev = FileChannel.open(device, READ, WRITE);
  }

  @Override
  public Frequency rate() {
    return rate;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (spidev.write(ByteBuffer.wrap(bytes)) != bytes.length) {
      throw new IOException("a write was cut short");
    }
  }

  @Override
  public int read() throws IOException {
    ByteBuffer reply = ByteBuffer.allocate(1);
    if (spidev.read(reply) != 1) {
      throw new IOException("a read gave no byte");
    }
    return reply.get(0) & 0xFF;
  }

  @Override
  public void setSen(boolean high) throws IOException {
    Files.writeString(senValue, high ? "1" : "0", WRITE);
  }

  @Override
  public void close() throws IOException {
    spidev.close();
  }
}
