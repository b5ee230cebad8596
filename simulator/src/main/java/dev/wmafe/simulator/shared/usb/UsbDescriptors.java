package dev.wmafe.simulator.shared.usb;

import dev.wmafe.simulator.EmulatedFtdi;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The standard descriptors of an emulated chip. */
public final class UsbDescriptors {
  private static final int VENDOR_ID = 0x0403;
  private static final int DEVICE = 1;
  private static final int CONFIGURATION = 2;
  private static final int STRING = 3;
  private static final int INTERFACE = 4;
  private static final int ENDPOINT = 5;
  private static final int BULK = 2;
  private static final int VENDOR_CLASS = 0xFF;

  private final FtdiTraits traits;
  private final int packetSize;
  private final @Nullable String serial;

  public UsbDescriptors(EmulatedFtdi.Model model, int packetSize, @Nullable String serial) {
    traits = FtdiTraits.of(model);
    this.packetSize = packetSize;
    this.serial = serial;
  }

  public String manufacturer() {
    return "FTDI";
  }

  public String product() {
    return traits.product();
  }

  public byte[] device() {
    return descriptor(
        DEVICE,
        0x00,
        0x02,
        0,
        0,
        0,
        64,
        VENDOR_ID,
        VENDOR_ID >> 8,
        traits.productId(),
        traits.productId() >> 8,
        traits.release(),
        traits.release() >> 8,
        1,
        2,
        serial == null ? 0 : 3,
        1);
  }

  /** The configuration descriptor, followed by those of its interfaces and endpoints. */
  public byte[] configuration() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int totalLength = 9 + traits.channels() * (9 + 7 + 7);
    all.writeBytes(descriptor(CONFIGURATION, totalLength, 0, traits.channels(), 1, 0, 0x80, 45));
    for (int channel = 0; channel < traits.channels(); channel++) {
      all.writeBytes(
          descriptor(INTERFACE, channel, 0, 2, VENDOR_CLASS, VENDOR_CLASS, VENDOR_CLASS, 2));
      all.writeBytes(
          descriptor(ENDPOINT, inEndpoint(channel), BULK, packetSize, packetSize >> 8, 0));
      all.writeBytes(
          descriptor(ENDPOINT, outEndpoint(channel), BULK, packetSize, packetSize >> 8, 0));
    }
    return all.toByteArray();
  }

  public static int inEndpoint(int channel) {
    return 0x81 + 2 * channel;
  }

  public static int outEndpoint(int channel) {
    return 0x02 + 2 * channel;
  }

  /** Answers GET_DESCRIPTOR, whose value is the type and then the index. */
  public byte @Nullable [] find(int value) {
    return switch (value) {
      case DEVICE << 8 -> device();
      case CONFIGURATION << 8 -> configuration();
      case STRING << 8 -> descriptor(STRING, 0x09, 0x04); // US English only
      case (STRING << 8) + 1 -> text(manufacturer());
      case (STRING << 8) + 2 -> text(product());
      case (STRING << 8) + 3 -> serial == null ? null : text(serial);
      default -> null;
    };
  }

  private static byte[] text(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_16LE);
    return descriptor(STRING, IntStream.range(0, encoded.length).map(i -> encoded[i]).toArray());
  }

  private static byte[] descriptor(int type, int... body) {
    byte[] bytes = new byte[2 + body.length];
    bytes[0] = (byte) bytes.length;
    bytes[1] = (byte) type;
    for (int i = 0; i < body.length; i++) {
      bytes[2 + i] = (byte) body[i];
    }
    return bytes;
  }
}
