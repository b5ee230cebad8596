package dev.wmafe.bench;

import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.UsbLink;

/** A USB link that costs nothing: it answers every exchange with the same registers. */
final class FreeLink implements UsbLink {
  private byte[] registers = {};
  private byte marker;

  void answerWith(byte[] bytes) {
    registers = bytes;
  }

  @Override
  public Adapter adapter() {
    return new Adapter(FtdiModel.FT232H, "free", 512);
  }

  @Override
  public void command(int request, int value, int timeoutMillis) {}

  @Override
  public int query(int request, int timeoutMillis) {
    return 0;
  }

  @Override
  public int write(byte[] data, int length, int timeoutMillis) {
    marker = data[length - 2];
    return length;
  }

  @Override
  public int read(byte[] into, int capacity, int timeoutMillis) {
    System.arraycopy(registers, 0, into, 2, registers.length);
    into[2 + registers.length] = (byte) 0xFA;
    into[3 + registers.length] = marker;
    return registers.length + 4;
  }

  @Override
  public void clearHalts() {}

  @Override
  public void close() {}
}
