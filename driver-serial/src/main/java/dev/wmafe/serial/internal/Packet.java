package dev.wmafe.serial.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One message of the bridge protocol, which docs/serial.md describes. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Packet(int type, int sequence, byte[] body) {
  static final int HELLO = 0x01;
  static final int FRAMES = 0x02;
  static final int PIN = 0x03;
  static final int ANSWER = 0x80;
  static final int STARTED = 0xE0;
  static final int DAMAGED = 0xE1;
  static final int NO_SESSION = 0xE2;
  static final int REFUSED = 0xE3;

  private static final int ESCAPE = 0xFC;
  private static final int START = 0xFD;
  private static final int END = 0xFE;
  private static final int ESCAPE_FLIP = 0x20;
  private static final int HEAD_BYTES = 2;
  private static final int CRC_BYTES = 4;

  /** An empty packet. The sketch answers that it is damaged, and does nothing else. */
  static byte[] knock() {
    return new byte[] {(byte) START, (byte) END};
  }

  byte[] encode() {
    ByteBuffer plain =
        ByteBuffer.allocate(HEAD_BYTES + body.length + CRC_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    plain.put((byte) type).put((byte) sequence).put(body);
    plain.putInt(crc(plain.array(), plain.position()));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    line.write(START);
    for (byte each : plain.array()) {
      int value = each & 0xFF;
      if ((value >= ESCAPE && value <= END) || Bootloaders.isCommand(value)) {
        line.write(ESCAPE);
        value ^= ESCAPE_FLIP;
      }
      line.write(value);
    }
    line.write(END);
    return line.toByteArray();
  }

  private static int crc(byte[] data, int length) {
    CRC32 crc = new CRC32();
    crc.update(data, 0, length);
    return (int) crc.getValue();
  }

  /** Finds whole packets in a stream of bytes, and passes over everything else. */
  static final class Decoder {
    private final ByteBuffer plain = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
    private boolean receiving;
    private boolean escaped;

    /** The packet that this byte completes, if any. */
    @Nullable Packet accept(int value) {
      if (value == START) {
        plain.clear();
        receiving = true;
        escaped = false;
      } else if (receiving && value == END) {
        receiving = false;
        return escaped ? null : checked();
      } else if (value == ESCAPE) {
        escaped = true;
      } else if (receiving && plain.hasRemaining()) {
        plain.put((byte) (escaped ? value ^ ESCAPE_FLIP : value));
        escaped = false;
      }
      return null;
    }

    private @Nullable Packet checked() {
      int length = plain.position() - CRC_BYTES;
      if (length < HEAD_BYTES || plain.getInt(length) != crc(plain.array(), length)) {
        return null;
      }
      return new Packet(
          plain.get(0) & 0xFF,
          plain.get(1) & 0xFF,
          Arrays.copyOfRange(plain.array(), HEAD_BYTES, length));
    }
  }
}
