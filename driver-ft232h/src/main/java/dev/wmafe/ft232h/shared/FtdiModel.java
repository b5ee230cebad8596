package dev.wmafe.ft232h.shared;

import dev.wmafe.AfeException;
import java.util.Optional;

/** The FTDI chips that have a high-speed MPSSE. */
public enum FtdiModel {
  FT232H(0x6014, 0x0900, 1, 16),
  FT2232H(0x6010, 0x0700, 2, 16),
  FT4232H(0x6011, 0x0800, 2, 8);

  public static final int VENDOR = 0x0403;

  public final int product;
  public final int mpsseChannels;
  public final int pins;
  private final int release;

  FtdiModel(int product, int release, int mpsseChannels, int pins) {
    this.product = product;
    this.release = release;
    this.mpsseChannels = mpsseChannels;
    this.pins = pins;
  }

  /** The release number matters: the older FT2232D has the FT2232H's product id. */
  public static Optional<FtdiModel> of(int vendor, int product, int release) {
    for (FtdiModel model : values()) {
      if (vendor == VENDOR && product == model.product && release == model.release) {
        return Optional.of(model);
      }
    }
    return Optional.empty();
  }

  /** Refuses a channel, counted from 0, that has no MPSSE. */
  public void requireMpsse(int channel) {
    if (channel >= mpsseChannels) {
      throw AfeException.invalid(
          "The "
              + this
              + " has no MPSSE on channel "
              + (char) ('A' + channel)
              + ". Use channel "
              + (mpsseChannels == 1 ? "A." : "A or B."));
    }
  }
}
