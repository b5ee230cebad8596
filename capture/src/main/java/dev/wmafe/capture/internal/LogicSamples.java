package dev.wmafe.capture.internal;

import dev.wmafe.imaging.shared.LineDecoder;
import java.util.List;

/** Picks the pixel bus out of an analyser's samples, which have their low byte first. */
final class LogicSamples implements Pump.Reader {
  private static final int VSMP = 2;

  private final LineDecoder.Levels decoder;

  /** For each byte of a sample, the levels that each of its values stands for. */
  private final int[][] tables;

  private long samples;
  private long pulses;
  private int place;
  private int levels;
  private int last = -1;

  LogicSamples(List<Integer> bits, int bytesPerSample, LineDecoder.Levels decoder) {
    this.decoder = decoder;
    tables = new int[bytesPerSample][256];
    for (int signal = 0; signal < bits.size(); signal++) {
      for (int value = 0; value < 256; value++) {
        tables[bits.get(signal) / 8][value] |= (value >> bits.get(signal) % 8 & 1) << signal;
      }
    }
  }

  @Override
  public void accept(byte[] bytes, int length) {
    for (int i = 0; i < length; i++) {
      levels |= tables[place][bytes[i] & 0xFF];
      if (++place == tables.length) {
        if (levels != last) {
          pulses += (levels & ~last & VSMP) != 0 ? 1 : 0;
          decoder.accept(samples, levels);
          last = levels;
        }
        samples++;
        place = 0;
        levels = 0;
      }
    }
  }

  @Override
  public void overrun() {
    throw new IllegalStateException("an analyser's feed waits for room, and so drops nothing");
  }

  @Override
  public void finish() {
    if (samples > 0) {
      decoder.finish();
    }
  }

  @Override
  public long progress() {
    return pulses;
  }

  @Override
  public boolean hasEnough() {
    return false;
  }

  @Override
  public String complaint() {
    return "";
  }
}
