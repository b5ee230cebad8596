package dev.wmafe.simulator;

/** Sets up boards and lines for the signal path's tests. */
final class Bench {
  private Bench() {}

  /** A board after writes such as "01=07 28=4B", in hex, made through its serial port. */
  static SimulatedBoard board(ChipModel model, String writes) {
    SimulatedBoard board = new SimulatedBoard(model);
    write(board, writes);
    return board;
  }

  static void write(SimulatedBoard board, String writes) {
    PinHost host = new PinHost(board);
    for (String write : writes.split(" +", -1)) {
      host.write(Integer.parseInt(write, 0, 2, 16), Integer.parseInt(write, 3, 5, 16));
    }
  }

  /** Equal pixels, with one reset level and a video level for each pin. */
  static InputLine line(int pixels, double reset, double... video) {
    InputLine line = new InputLine(pixels);
    for (int pin = 0; pin < video.length; pin++) {
      for (int pixel = 0; pixel < pixels; pixel++) {
        line.set(pin, pixel, reset, video[pin]);
      }
    }
    return line;
  }
}
