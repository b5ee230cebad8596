package dev.wmafe.examples.spi;

import dev.wmafe.Frequency;
import dev.wmafe.simulator.SimulatedBoard;

/** What an SPI controller and a GPIO do to the pins, done to a simulated chip's. */
final class SimulatedSpiBus implements SpiBus {
  private static final long CALL_PICOS = 100_000;

  private final SimulatedBoard board;
  private final Frequency rate;
  private boolean sdi;
  private boolean sen;

  SimulatedSpiBus(SimulatedBoard board, Frequency rate) {
    this.board = board;
    this.rate = rate;
  }

  @Override
  public Frequency rate() {
    return rate;
  }

  @Override
  public void write(byte[] bytes) {
    for (byte out : bytes) {
      transfer(out);
    }
    hold(false, CALL_PICOS);
  }

  @Override
  public int read() {
    int in = transfer(0);
    hold(false, CALL_PICOS);
    return in;
  }

  @Override
  public void setSen(boolean high) {
    sen = high;
    hold(false, CALL_PICOS);
  }

  @Override
  public void close() {}

  /** Mode 0: data changes as SCK falls, and both ends sample as it rises. */
  private int transfer(int out) {
    long halfPeriod = (long) Math.ceil(0.5e12 / rate.hertz());
    int in = 0;
    for (int bit = 7; bit >= 0; bit--) {
      sdi = (out >> bit & 1) != 0;
      hold(false, halfPeriod);
      in = in << 1 | (board.sampleSdo() ? 1 : 0);
      hold(true, halfPeriod);
    }
    return in;
  }

  private void hold(boolean sck, long picos) {
    board.drive(sck, sdi, sen);
    board.advance(picos);
  }
}
