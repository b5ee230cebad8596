package dev.wmafe.examples;

import dev.wmafe.Device;
import dev.wmafe.Gain;
import dev.wmafe.chips.Wm8152;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.stream.IntStream;

/** A transport of your own, over any four pins that a program can reach. */
public final class BitBangTransport implements Transport {
  /** What your hardware has to offer. Each call must take at least 100 ns. */
  public interface Pins {
    /** Sets the three outputs. */
    void drive(boolean sck, boolean sdi, boolean sen);

    /** Reads the input. */
    boolean sdo();
  }

  private final Pins pins;

  /** A transport on these pins. */
  public BitBangTransport(Pins pins) {
    this.pins = pins;
  }

  /** Runs on a simulated chip, which would report any breach of its timing. */
  public static void main(String[] args) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8152);
    try (Device<Wm8152> afe = Device.reset(Wm8152.CHIP, new BitBangTransport(pinsOf(board)))) {
      afe.apply(Wm8152.PGA_RGB.to(Gain.times(3)));
      System.out.println("Gain " + afe.read(Wm8152.PGA_RED) + ", violations " + board.violations());
    }
  }

  /** The pins of a simulated board. */
  public static Pins pinsOf(SimulatedBoard board) {
    return new Pins() {
      @Override
      public void drive(boolean sck, boolean sdi, boolean sen) {
        board.drive(sck, sdi, sen);
        board.advance(100_000); // picoseconds
      }

      @Override
      public boolean sdo() {
        return board.sampleSdo();
      }
    };
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    IntStream.Builder words = IntStream.builder();
    for (Frame frame : frames) {
      shift(frame.bits(), Frame.BITS);
      pins.drive(false, false, true);
      pins.drive(false, false, false);
      if (frame instanceof Frame.Read) {
        words.add(shift(0, 8));
      }
    }
    return words.build().toArray();
  }

  private int shift(int bits, int count) {
    int heard = 0;
    for (int bit = count - 1; bit >= 0; bit--) {
      boolean sdi = (bits >> bit & 1) != 0;
      pins.drive(false, sdi, false);
      heard = heard << 1 | (pins.sdo() ? 1 : 0);
      pins.drive(true, sdi, false);
    }
    pins.drive(false, false, false);
    return heard;
  }
}
