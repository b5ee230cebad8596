package dev.wmafe.simulator;

import java.util.HexFormat;

/** Talks to one channel of an emulated chip in hex. */
final class UsbHost {
  static final long MILLI = 1_000_000_000L;
  static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  final EmulatedFtdi ftdi;
  final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final int channel;

  UsbHost() {
    this(EmulatedFtdi.Model.FT232H, 512, 0, Wiring.standard());
  }

  UsbHost(EmulatedFtdi.Model model, int packetSize, int channel, Wiring wiring) {
    this.channel = channel;
    ftdi = new EmulatedFtdi(model, packetSize, "FT1");
    ftdi.connect(channel, board, wiring);
  }

  /** Enters MPSSE mode at 1 MHz with SCK, SDI and SEN low. */
  UsbHost open() {
    vendor(0x0B, 0x0000);
    vendor(0x0B, 0x0200);
    run("80 00 0B 8A 86 1D 00");
    return this;
  }

  static String frame(int address, int data) {
    return String.format("13 05 %02X 13 07 %02X 80 00 0B 80 08 0B 80 00 0B", address << 2, data);
  }

  static String readBack(int address) {
    return frame(address | 0x10, 0) + " 20 00 00";
  }

  Transfer vendor(int request, int value) {
    return ftdi.control(0x40, request, value, channel + 1, 0);
  }

  Transfer write(String hex) {
    return write(HEX.parseHex(hex));
  }

  Transfer write(byte[] bytes) {
    return ftdi.bulkOut(0x02 + 2 * channel, bytes, 1000);
  }

  void run(String hex) {
    write(hex);
    ftdi.elapse(MILLI);
  }

  Transfer read(int capacity, int timeoutMillis) {
    return ftdi.bulkIn(0x81 + 2 * channel, capacity, timeoutMillis);
  }

  /** The payload of the next packet. */
  String reply() {
    byte[] packet = read(ftdi.packetSize(), 1000).data();
    return HEX.formatHex(packet, 2, packet.length);
  }

  String ask(String hex) {
    write(hex + " 87");
    return reply();
  }
}
