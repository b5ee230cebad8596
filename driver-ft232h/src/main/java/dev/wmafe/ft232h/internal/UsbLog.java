package dev.wmafe.ft232h.internal;

import java.util.HexFormat;

/** The format of a USB log. After the header, a line is {@code SECONDS REQUEST -> RESULT}. */
final class UsbLog {
  static final String MAGIC = "wmafe-usb-log ";
  static final String FORMAT = "1";
  static final String PORT = "port ";
  static final String ARROW = " -> ";
  static final String OK = "ok";
  static final String FAILED = "failed ";
  static final String CLEAR_HALTS = "clear-halts";
  static final String CLOSE = "close";
  static final String IN = "in ";
  static final HexFormat HEX = HexFormat.of().withUpperCase();

  private UsbLog() {}

  static String connect(int channel) {
    return "connect " + (char) ('A' + channel);
  }

  static String command(int request, int value) {
    return "control " + HEX.toHexDigits((byte) request) + " " + HEX.toHexDigits((short) value);
  }

  static String query(int request) {
    return "query " + HEX.toHexDigits((byte) request);
  }

  static String out(byte[] data, int length) {
    return "out " + HEX.formatHex(data, 0, length);
  }
}
