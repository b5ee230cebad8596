package dev.wmafe.board.shared;

import dev.wmafe.transport.Gpio;
import java.util.List;

/** The bridge's spare pins, used in turn with everything else on the board. */
final class Pins implements Gpio {
  private final Board board;
  private final Gpio gpio;

  Pins(Board board, Gpio gpio) {
    this.board = board;
    this.gpio = gpio;
  }

  @Override
  public List<String> pins() {
    return gpio.pins();
  }

  @Override
  public void set(String pin, boolean high) {
    change(() -> gpio.set(pin, high));
  }

  @Override
  public void release(String pin) {
    change(() -> gpio.release(pin));
  }

  @Override
  public boolean get(String pin) {
    return board.atomically(() -> gpio.get(pin));
  }

  private void change(Runnable action) {
    board.atomically(
        () -> {
          action.run();
          board.publish(BoardEvent.Kind.PIN_CHANGED, null);
        });
  }
}
