package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A 93LC56 beside an FTDI chip. It is blank until a channel is given a type. */
public final class Eeprom {
  private static final int SIZE = 256;
  private static final int CHECKSUM_AT = SIZE - 2;
  private static final int TYPE_245_FIFO = 1;
  private static final int STRING_DESCRIPTOR = 3;
  private static final int STRINGS_AT = 0xA0;

  private final EmulatedFtdi.Model model;
  private final UsbDescriptors descriptors;
  private final ByteBuffer bytes = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
  private boolean blank = true;

  public Eeprom(EmulatedFtdi.Model model, UsbDescriptors descriptors) {
    this.model = model;
    this.descriptors = descriptors;
  }

  /** Low byte first. Addresses past the end wrap round. */
  byte[] word(int address) {
    int at = 2 * address % SIZE;
    return blank ? new byte[] {-1, -1} : new byte[] {bytes.get(at), bytes.get(at + 1)};
  }

  boolean isFifo(int channel) {
    return !blank && bytes.get(channel) == TYPE_245_FIFO;
  }

  void setFifo(int channel) {
    if (model == EmulatedFtdi.Model.FT4232H) {
      throw new IllegalArgumentException("this model has no 245 FIFO");
    }
    if (blank) {
      blank = false;
      describeChip();
    }
    bytes.put(channel, (byte) TYPE_245_FIFO);
    int sum = 0xAAAA;
    for (int at = 0; at < CHECKSUM_AT; at += 2) {
      sum ^= bytes.getChar(at);
      sum = (sum << 1 | sum >> 15) & 0xFFFF;
    }
    bytes.putChar(CHECKSUM_AT, (char) sum);
  }

  /** The identity and strings that it enumerates with, so that tools find nothing amiss. */
  private void describeChip() {
    bytes.put(0x02, descriptors.device(), 8, 6); // Vendor, product and release
    bytes.put(0x08, descriptors.configuration(), 7, 2); // Attributes and current
    int at = STRINGS_AT;
    for (int index = 1; index <= 3; index++) {
      byte[] whole = descriptors.find(STRING_DESCRIPTOR << 8 | index);
      if (whole != null) {
        byte[] string = Arrays.copyOf(whole, Math.min(whole.length, CHECKSUM_AT - at));
        string[0] = (byte) string.length;
        bytes.put(at, string).put(0x0C + 2 * index, (byte) at).put(0x0D + 2 * index, string[0]);
        at += string.length;
      }
    }
    bytes.put(0x0A, (byte) (bytes.get(0x13) == 0 ? 0 : 0x08)); // Whether it has a serial number
  }
}
