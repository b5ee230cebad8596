package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.BusFormat;

/** Converted samples laid out on the output pins. Immutable: slots are worked out on demand. */
public final class PixelBus {
  /** What the output drivers are doing. */
  enum Outputs {
    DRIVEN,
    LOW,
    FLOATING
  }

  private static final ConverterFaults SOUND = new ConverterFaults();

  private final int[] samples;
  private final int[] channels;
  private final BusFormat format;
  private final BusTiming timing;
  private final Outputs outputs;
  private final long garbageSeed;
  private final ConverterFaults faults;
  private final int slotsPerPeriod;
  private final int slotsPerPixel;

  PixelBus(
      int[] samples,
      int[] channels,
      BusFormat format,
      BusTiming timing,
      Outputs outputs,
      long garbageSeed,
      ConverterFaults faults) {
    this.faults = faults;
    this.samples = samples;
    this.channels = channels;
    this.format = format;
    this.timing = timing;
    this.outputs = outputs;
    this.garbageSeed = garbageSeed;
    slotsPerPeriod = timing.slotsPerPeriod(format);
    slotsPerPixel = timing.mclkPerPixel() * slotsPerPeriod;
  }

  /** As it leaves the chip's pipeline, before the output drivers and the wires. */
  static PixelBus ofOnePixel(
      int[] samples, int[] channels, BusFormat format, BusTiming timing, long garbageSeed) {
    return new PixelBus(samples, channels, format, timing, Outputs.DRIVEN, garbageSeed, SOUND);
  }

  public int[] codes() {
    return FrontEnd.dropFlags(samples.clone());
  }

  public byte[] slots() {
    byte[] slots = new byte[pixels() * slotsPerPixel];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) slot(i);
    }
    return slots;
  }

  public byte[] words() {
    int each = format.wordsPerSample();
    byte[] words = new byte[samples.length * each];
    for (int i = 0; i < words.length; i++) {
      words[i] = (byte) onPins(word(i / each, i % each));
    }
    return words;
  }

  /** Negative slots come before the first word, while the pipeline still holds nothing valid. */
  int slot(int index) {
    if (index < 0) {
      return onPins(garbage(index));
    }
    int position = index % slotsPerPixel;
    // At 3:1 with a double-rate clock, the first period's words come twice.
    if (!timing.singleRate() && timing.mclkPerPixel() == 3 && position >= slotsPerPeriod) {
      position -= slotsPerPeriod;
    }
    int each = format.slotsPerSample();
    if (position >= each * channels.length) {
      return onPins(garbage(index));
    }
    return onPins(word(index / slotsPerPixel * channels.length + position / each, position % each));
  }

  int pixels() {
    return samples.length / channels.length;
  }

  int slotsPerPeriod() {
    return slotsPerPeriod;
  }

  BusFormat format() {
    return format;
  }

  BusTiming timing() {
    return timing;
  }

  private int word(int sample, int index) {
    int code = samples[sample] & ~ChannelLaw.OVER_RANGE;
    return format.word(code, code != samples[sample], channels[sample % channels.length], index);
  }

  private int garbage(int index) {
    return (int) SplitMix.at(garbageSeed, index) & format.usedPins();
  }

  private int onPins(int levels) {
    return faults.throughTheWires(
        switch (outputs) {
          case DRIVEN -> levels;
          case LOW -> 0;
          case FLOATING -> (1 << format.pins()) - 1;
        });
  }
}
