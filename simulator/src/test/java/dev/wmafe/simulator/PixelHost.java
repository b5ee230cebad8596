package dev.wmafe.simulator;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.IntConsumer;

/** Clocks a converter at its pins, well within every chip's limits. */
final class PixelHost {
  static final long NANO = 1_000;
  private static final long QUARTER = 100 * NANO;

  final SimulatedBoard board;
  final ConverterPins pins;

  /** The bus after each edge, starting with a rising one. */
  final ByteArrayOutputStream seen = new ByteArrayOutputStream();

  PixelHost(ChipModel model, String writes) {
    board = Bench.board(model, writes);
    pins = board.signalPath().pins();
  }

  /** Every pixel and pin differs, and all are within the range of any chip. */
  static InputLine ramp(int pixels, double from) {
    InputLine line = new InputLine(pixels);
    for (int pin = 0; pin < 3; pin++) {
      for (int pixel = 0; pixel < pixels; pixel++) {
        line.set(pin, pixel, 2, from + 0.11 * pin + 0.013 * pixel);
      }
    }
    return line;
  }

  /** VSMP takes its level, MCLK rises, and MCLK falls. */
  void period(boolean vsmp) {
    set(false, vsmp);
    set(true, vsmp);
    seen.write(pins.sample());
    board.advance(QUARTER);
    set(false, vsmp);
    seen.write(pins.sample());
  }

  void pixels(int count, int ratio) {
    repeat(count * ratio, period -> period(period % ratio == 0));
  }

  /** The WM8213's normal timing: VSMP pulses while MCLK is low. */
  void singleRatePixels(int count, int ratio) {
    repeat(
        count * ratio,
        period -> {
          set(false, period % ratio == 0);
          period(false);
        });
  }

  static void repeat(int times, IntConsumer step) {
    for (int i = 0; i < times; i++) {
      step.accept(i);
    }
  }

  /** The two bytes that start this many edges after the first, at a byte to a period. */
  int codeAt(int edge) {
    byte[] bus = seen.toByteArray();
    return (bus[edge] & 0xFF) << 8 | (bus[edge + 2] & 0xFF);
  }

  List<String> rules() {
    return board.violations().stream().map(Violation::rule).distinct().toList();
  }

  private void set(boolean mclk, boolean vsmp) {
    pins.drive(mclk, vsmp);
    board.advance(QUARTER);
  }
}
